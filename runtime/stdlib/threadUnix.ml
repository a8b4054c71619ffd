(* Transfers with a time limit. *)

include Unix

let timed caller is_ready transfer file bytes start length seconds =
  if is_ready file seconds then transfer file bytes start length
  else raise (Unix_error (ETIMEDOUT, caller, ""))

let timed_read file = timed "timed_read" Thread.wait_timed_read read file
let timed_write file = timed "timed_write" Thread.wait_timed_write write file
let timed_write_substring file text = timed_write file (Bytes.unsafe_of_string text)
