(* Queues, as a chain of cells from the oldest to the newest. *)

type 'a chain = End | Cell of { item : 'a; mutable next : 'a chain }
type 'a t = { mutable count : int; mutable oldest : 'a chain; mutable newest : 'a chain }

exception Empty

let create () = { count = 0; oldest = End; newest = End }
let length queue = queue.count
let is_empty queue = queue.count = 0

let clear queue =
  queue.count <- 0;
  queue.oldest <- End;
  queue.newest <- End

(* Adds a chain of [count] cells, one or more. *)
let[@inline] attach queue count first last =
  (match queue.newest with Cell cell -> cell.next <- first | End -> queue.oldest <- first);
  queue.newest <- last;
  queue.count <- queue.count + count

let add item queue =
  let cell = Cell { item; next = End } in
  attach queue 1 cell cell

let transfer source target =
  if source.count > 0 then begin
    attach target source.count source.oldest source.newest;
    clear source
  end

let peek queue = match queue.oldest with Cell { item; _ } -> item | End -> raise Empty

(* The traversals, of any queue, that may not have ended. *)
let traversals = Atomic.make 0

(* A taken cell in the old heap would make the next collection promote every cell after it, so it
   is cut off, unless a traversal may yet pass through it. *)
let take queue =
  match queue.oldest with
  | End -> raise Empty
  | Cell cell ->
      if cell.next == End then queue.newest <- End;
      queue.oldest <- cell.next;
      queue.count <- queue.count - 1;
      if Atomic.get traversals = 0 then cell.next <- End;
      cell.item

let push = add
let top = peek
let pop = take
let drop queue = ignore (take queue)
let peek_opt queue = if is_empty queue then None else Some (peek queue)
let take_opt queue = if is_empty queue then None else Some (take queue)

let rec fold_chain f state = function
  | End -> state
  | Cell { item; next } -> fold_chain f (f state item) next

let fold f state queue =
  Atomic.incr traversals;
  let result = fold_chain f state queue.oldest in
  Atomic.decr traversals;
  result

let iter f queue = fold (fun () item -> f item) () queue

let copy queue =
  let twin = create () in
  iter (fun item -> add item twin) queue;
  twin

let rec chain_to_seq chain () =
  match chain with End -> Seq.Nil | Cell { item; next } -> Seq.Cons (item, chain_to_seq next)

let to_seq queue =
  Atomic.incr traversals;
  chain_to_seq queue.oldest

let add_seq queue items = Seq.iter (fun item -> add item queue) items

let of_seq items =
  let queue = create () in
  add_seq queue items;
  queue
