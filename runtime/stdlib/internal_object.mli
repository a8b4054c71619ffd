(** What elaborated classes and objects call.

    An object holds its array of methods, its identity, and then its instance variables. The
    compiler numbers the names of methods and variables across the whole program. A method's label
    is its number, unless a class type hides it. [seal] lays the array out so
    that a call needs neither a search nor a cache. *)

(** A class whose members are being added, as one class in its ancestry sees it. *)
type table

type obj
type closure

val new_table : unit -> table

(** The view of a parent class, which shares only the methods and variables with these names. *)
val inherited : table -> int array -> int array -> table

val label : table -> int -> int

(** The index of the field of a variable, and that of a new field without a name. *)
val field : table -> int -> int
val new_field : table -> int

(** These two take labels. [definition] gives the latest so far. *)
val define : table -> int -> closure -> unit
val definition : table -> int -> closure

val add_initializer : table -> (obj -> unit) -> unit

(** Ends the definition. Only then can objects be made. *)
val seal : table -> unit

(** A constructor receives the object that a subclass has made, or else unit. In that case
    [allocate] makes one, and [complete table received made] runs its initializers. *)
val allocate : table -> obj -> obj
val complete : table -> obj -> obj -> obj

val copy : 'a -> 'a
