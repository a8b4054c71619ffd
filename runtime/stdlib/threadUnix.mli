(** [Unix], as it was once needed beside threads, and transfers with a limit in seconds. These raise
    [Unix_error (ETIMEDOUT, _, _)] if the descriptor is not ready by then. *)

include module type of struct
  include Unix
end

val timed_read : file_descr -> bytes -> int -> int -> float -> int
val timed_write : file_descr -> bytes -> int -> int -> float -> int
val timed_write_substring : file_descr -> string -> int -> int -> float -> int
