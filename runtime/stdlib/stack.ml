(* Stacks, as a mutable list and its length. *)

type 'a t = { mutable items : 'a list; mutable count : int }

exception Empty

let create () = { items = []; count = 0 }
let copy stack = { stack with count = stack.count }
let length stack = stack.count
let is_empty stack = stack.count = 0

let[@inline] update stack items count =
  stack.items <- items;
  stack.count <- count

let clear stack = update stack [] 0
let push item stack = update stack (item :: stack.items) (stack.count + 1)
let top stack = match stack.items with item :: _ -> item | [] -> raise Empty

let pop stack =
  match stack.items with
  | [] -> raise Empty
  | item :: rest ->
      update stack rest (stack.count - 1);
      item

let drop stack = ignore (pop stack)
let top_opt stack = if is_empty stack then None else Some (top stack)
let pop_opt stack = if is_empty stack then None else Some (pop stack)
let iter f stack = List.iter f stack.items
let fold f state stack = List.fold_left f state stack.items
let to_seq stack = List.to_seq stack.items
let add_seq stack items = Seq.iter (fun item -> push item stack) items

let of_seq items =
  let stack = create () in
  add_seq stack items;
  stack
