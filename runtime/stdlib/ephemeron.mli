(** Ephemerons, which keep their data alive only while all their keys are alive for another reason,
    and hash tables made of them. The data may refer to the keys. *)

(** What OCaml 5 keeps of a hash table: all but its traversals. *)
module type Untraversed := sig
  type key
  type !'a t

  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** A table whose bindings go when their keys die. [length] and [stats] count dead bindings that
    have not been cleaned away. *)
module type S = sig
  include Hashtbl.S [@@before "5.3"]
  include Untraversed [@@since "5.3"]

  val create : int -> 'a t [@@since "5.3"]
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module type SeededS = sig
  include Hashtbl.SeededS [@@before "5.3"]
  include Untraversed [@@since "5.3"]

  val create : ?random:bool -> int -> 'a t [@@since "5.3"]
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

(** One key. *)
module K1 : sig
  type ('k, 'd) t

  val make : 'k -> 'd -> ('k, 'd) t [@@after "4.13"]

  val query : ('k, 'd) t -> 'k -> 'd option [@@after "4.13"]
  (** The data, if this is the very same key. *)

  val create : unit -> ('k, 'd) t [@@before "5.3"]
  val get_key : ('k, 'd) t -> 'k option [@@before "5.3"]
  val get_key_copy : ('k, 'd) t -> 'k option [@@before "5.3"]
  val set_key : ('k, 'd) t -> 'k -> unit [@@before "5.3"]
  val unset_key : ('k, 'd) t -> unit [@@before "5.3"]
  val check_key : ('k, 'd) t -> bool [@@before "5.3"]
  val blit_key : ('k, _) t -> ('k, _) t -> unit [@@before "5.3"]
  val get_data : ('k, 'd) t -> 'd option [@@before "5.3"]
  val get_data_copy : ('k, 'd) t -> 'd option [@@before "5.3"]
  val set_data : ('k, 'd) t -> 'd -> unit [@@before "5.3"]
  val unset_data : ('k, 'd) t -> unit [@@before "5.3"]
  val check_data : ('k, 'd) t -> bool [@@before "5.3"]
  val blit_data : (_, 'd) t -> (_, 'd) t -> unit [@@before "5.3"]

  module Make (H : Hashtbl.HashedType) : S with type key = H.t
  module MakeSeeded (H : Hashtbl.SeededHashedType) : SeededS with type key = H.t

  (** A list of ephemerons, searched by physical equality from the newest. *)
  module Bucket : sig
    type ('k, 'd) t

    val make : unit -> ('k, 'd) t
    val add : ('k, 'd) t -> 'k -> 'd -> unit
    val remove : ('k, 'd) t -> 'k -> unit
    val find : ('k, 'd) t -> 'k -> 'd option
    val length : ('k, 'd) t -> int
    val clear : ('k, 'd) t -> unit
  end [@@after "4.13"]
end

(** Two keys. *)
module K2 : sig
  type ('k1, 'k2, 'd) t

  val make : 'k1 -> 'k2 -> 'd -> ('k1, 'k2, 'd) t [@@after "4.13"]
  val query : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option [@@after "4.13"]
  val create : unit -> ('k1, 'k2, 'd) t [@@before "5.3"]
  val get_key1 : ('k1, 'k2, 'd) t -> 'k1 option [@@before "5.3"]
  val get_key1_copy : ('k1, 'k2, 'd) t -> 'k1 option [@@before "5.3"]
  val set_key1 : ('k1, 'k2, 'd) t -> 'k1 -> unit [@@before "5.3"]
  val unset_key1 : ('k1, 'k2, 'd) t -> unit [@@before "5.3"]
  val check_key1 : ('k1, 'k2, 'd) t -> bool [@@before "5.3"]
  val get_key2 : ('k1, 'k2, 'd) t -> 'k2 option [@@before "5.3"]
  val get_key2_copy : ('k1, 'k2, 'd) t -> 'k2 option [@@before "5.3"]
  val set_key2 : ('k1, 'k2, 'd) t -> 'k2 -> unit [@@before "5.3"]
  val unset_key2 : ('k1, 'k2, 'd) t -> unit [@@before "5.3"]
  val check_key2 : ('k1, 'k2, 'd) t -> bool [@@before "5.3"]
  val blit_key1 : ('k1, _, _) t -> ('k1, _, _) t -> unit [@@before "5.3"]
  val blit_key2 : (_, 'k2, _) t -> (_, 'k2, _) t -> unit [@@before "5.3"]
  val blit_key12 : ('k1, 'k2, _) t -> ('k1, 'k2, _) t -> unit [@@before "5.3"]
  val get_data : ('k1, 'k2, 'd) t -> 'd option [@@before "5.3"]
  val get_data_copy : ('k1, 'k2, 'd) t -> 'd option [@@before "5.3"]
  val set_data : ('k1, 'k2, 'd) t -> 'd -> unit [@@before "5.3"]
  val unset_data : ('k1, 'k2, 'd) t -> unit [@@before "5.3"]
  val check_data : ('k1, 'k2, 'd) t -> bool [@@before "5.3"]
  val blit_data : ('k1, 'k2, 'd) t -> ('k1, 'k2, 'd) t -> unit [@@before "5.3"]

  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) : S with type key = H1.t * H2.t

  module MakeSeeded (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) :
    SeededS with type key = H1.t * H2.t

  module Bucket : sig
    type ('k1, 'k2, 'd) t

    val make : unit -> ('k1, 'k2, 'd) t
    val add : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd -> unit
    val remove : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> unit
    val find : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option
    val length : ('k1, 'k2, 'd) t -> int
    val clear : ('k1, 'k2, 'd) t -> unit
  end [@@after "4.13"]
end

(** Any number of keys of one type. *)
module Kn : sig
  type ('k, 'd) t

  val make : 'k array -> 'd -> ('k, 'd) t [@@after "4.13"]
  val query : ('k, 'd) t -> 'k array -> 'd option [@@after "4.13"]
  val create : int -> ('k, 'd) t [@@before "5.3"]
  val get_key : ('k, 'd) t -> int -> 'k option [@@before "5.3"]
  val get_key_copy : ('k, 'd) t -> int -> 'k option [@@before "5.3"]
  val set_key : ('k, 'd) t -> int -> 'k -> unit [@@before "5.3"]
  val unset_key : ('k, 'd) t -> int -> unit [@@before "5.3"]
  val check_key : ('k, 'd) t -> int -> bool [@@before "5.3"]
  val blit_key : ('k, _) t -> int -> ('k, _) t -> int -> int -> unit [@@before "5.3"]
  val get_data : ('k, 'd) t -> 'd option [@@before "5.3"]
  val get_data_copy : ('k, 'd) t -> 'd option [@@before "5.3"]
  val set_data : ('k, 'd) t -> 'd -> unit [@@before "5.3"]
  val unset_data : ('k, 'd) t -> unit [@@before "5.3"]
  val check_data : ('k, 'd) t -> bool [@@before "5.3"]
  val blit_data : ('k, 'd) t -> ('k, 'd) t -> unit [@@before "5.3"]

  module Make (H : Hashtbl.HashedType) : S with type key = H.t array
  module MakeSeeded (H : Hashtbl.SeededHashedType) : SeededS with type key = H.t array

  module Bucket : sig
    type ('k, 'd) t

    val make : unit -> ('k, 'd) t
    val add : ('k, 'd) t -> 'k array -> 'd -> unit
    val remove : ('k, 'd) t -> 'k array -> unit
    val find : ('k, 'd) t -> 'k array -> 'd option
    val length : ('k, 'd) t -> int
    val clear : ('k, 'd) t -> unit
  end [@@after "4.13"]
end

(** Tables whose bindings are containers of any kind that can die. *)
module GenHashTable : sig
  type equal = ETrue | EFalse | EDead

  module MakeSeeded (H : sig
    type t
    type 'a container

    val hash : int -> t -> int
    val equal : 'a container -> t -> equal
    val create : t -> 'a -> 'a container
    val get_key : 'a container -> t option
    val get_data : 'a container -> 'a option
    val set_key_data : 'a container -> t -> 'a -> unit
    val check_key : 'a container -> bool
  end) : SeededS with type key = H.t
end
[@@before "5.3"]
