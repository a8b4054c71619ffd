(** Regular expressions, matched by backtracking: the first alternative that fits wins.

    The syntax has [.], [*], [+], [?], classes in brackets, [^], [$], [\|], groups between [\(] and
    [\)], their repetitions [\1] to [\9], and the word boundary [\b]. *)

type regexp

val regexp : string -> regexp
(** Raises [Failure] on bad syntax. *)

val regexp_case_fold : string -> regexp

val quote : string -> string
(** The expression that matches exactly this text. *)

val regexp_string : string -> regexp
val regexp_string_case_fold : string -> regexp

(** {1 Matching} Each of these records the groups of its match. *)

val string_match : regexp -> string -> int -> bool
(** Whether a match starts at the position. *)

val string_partial_match : regexp -> string -> int -> bool
(** Also succeeds if the text ends while it could still become a match. *)

val search_forward : regexp -> string -> int -> int
(** The nearest start of a match, or else [Not_found]. *)

val search_backward : regexp -> string -> int -> int

(** {1 The last match} A string argument must be the text that was matched. A group that took no
    part raises [Not_found]. *)

val matched_string : string -> string
val match_beginning : unit -> int
val match_end : unit -> int
val matched_group : int -> string -> string
val group_beginning : int -> int
val group_end : int -> int

(** {1 Replacing} In a template, [\0] to [\9] stand for the groups. A function gets the whole text,
    and may ask about the last match. *)

val global_replace : regexp -> string -> string -> string
val replace_first : regexp -> string -> string -> string
val global_substitute : regexp -> (string -> string) -> string -> string
val substitute_first : regexp -> (string -> string) -> string -> string
val replace_matched : string -> string -> string

(** {1 Splitting} A bound limits the number of pieces. *)

val split : regexp -> string -> string list
(** Ignores a delimiter at either end, where [split_delim] gives an empty piece. *)

val bounded_split : regexp -> string -> int -> string list
val split_delim : regexp -> string -> string list
val bounded_split_delim : regexp -> string -> int -> string list

type split_result = Text of string | Delim of string

val full_split : regexp -> string -> split_result list
val bounded_full_split : regexp -> string -> int -> split_result list

(** {1 Substrings} *)

val string_before : string -> int -> string
val string_after : string -> int -> string
val first_chars : string -> int -> string
val last_chars : string -> int -> string
