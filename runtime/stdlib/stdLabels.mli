(** Opening this module puts the labelled functions under the usual module names. *)

module Array = ArrayLabels
module Bytes = BytesLabels
module List = ListLabels
module String = StringLabels
