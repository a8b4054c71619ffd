module type ORDERED = sig type t val leq : t -> t -> bool end

module Heap (E : ORDERED) : sig
  type t
  val empty : t
  val insert : E.t -> t -> t
  val pop : t -> (E.t * t) option
end = struct
  type t = Leaf | Node of E.t * t * t
  let empty = Leaf
  let rec merge a b = match a, b with
    | Leaf, h | h, Leaf -> h
    | Node (x, l, r), Node (y, _, _) when E.leq x y -> Node (x, merge r b, l)
    | _ -> merge b a
  let insert x = merge (Node (x, Leaf, Leaf))
  let pop = function Leaf -> None | Node (x, l, r) -> Some (x, merge l r)
end

type tree = Letter of char | Fork of tree * tree
module H = Heap (struct type t = int * tree let leq = ( <= ) end)

let text = "she sells sea shells on the sea shore"

let tree =
  let freq = Array.make 256 0 and heap = ref H.empty in
  String.iter (fun c -> let i = int_of_char c in freq.(i) <- succ freq.(i)) text;
  Array.iteri (fun i n -> if n > 0 then heap := H.insert (n, Letter (Char.chr i)) !heap) freq;
  let rec build h =
    let (m, a), h = Option.get (H.pop h) in
    match H.pop h with None -> a | Some ((n, b), h) -> build (H.insert (m + n, Fork (a, b)) h) in
  build !heap

let rec codes prefix = function
  | Letter c -> [ c, prefix ]
  | Fork (a, b) -> codes (prefix ^ "0") a @ codes (prefix ^ "1") b

let () =
  let table = codes "" tree and bits = Buffer.create 16 and back = Buffer.create 16 in
  List.iter (fun (c, s) -> Printf.printf "%C %s\n" c s) table;
  String.iter (fun c -> Buffer.add_string bits (List.assq c table)) text;
  let walk node bit = match node with
    | Letter _ -> assert false
    | Fork (a, b) -> match if bit = '0' then a else b with
      | Letter c -> Buffer.add_char back c; tree
      | next -> next in
  ignore (Seq.fold_left walk tree (Buffer.to_seq bits));
  assert (Buffer.contents back = text);
  Printf.printf "%d bits in place of %d\n" (Buffer.length bits) (8 * String.length text)
