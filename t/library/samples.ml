(* Random values of the library's types, and their text, for the calls that t/library/calls.t
   generates. A description is named after its type: [seq_t int] describes [int Seq.t]. *)

type 'a sample = {
  make : unit -> 'a;
  show : 'a -> string;
  disturb : 'a -> unit;  (** what a callback may do to an argument of the function that calls it *)
}

let sample ?(disturb = ignore) make show = { make; show; disturb }
let via base wrap unwrap = sample (fun () -> wrap (base.make ())) (fun x -> base.show (unwrap x))

(* The library's own generator is under test, so it is not used. *)
let state = ref 0

let below bound =
  state := (!state * 0x2545F4914F6CDD1D) + 1442695040888963407;
  (!state lsr 30) mod bound

let one_in count = below count = 0
let pick choices = choices.(below (Array.length choices))
let rec several count make =
  if count = 0 then [] else let x = make () in x :: several (count - 1) make
let some make = several (pick [| 0; 1; 2; 3; 3; 3; 4; 6; 9; 17 |]) make
let joined opener items closer = opener ^ String.concat "; " items ^ closer
let attempt compute = try compute () with failure -> "raises " ^ Printexc.to_string failure

(* Calls *)

let is_quiet = ref false

(* Every callback logs. These let pausing.ml suspend it there. *)
let pause = ref ignore
let supervise = ref (fun call -> call ())

let log text =
  !pause ();
  if not !is_quiet then print_string (" " ^ text)

let quietly compute =
  let before = !is_quiet and seed = !state in
  is_quiet := true;
  let text = attempt compute in
  is_quiet := before;
  state := seed;
  text

type argument = { it : Obj.t; text : unit -> string; poke : unit -> unit }

let arguments = ref []

let argument sample =
  let x = sample.make () in
  let text () = quietly (fun () -> sample.show x) in
  log (text ());
  arguments := { it = Obj.repr x; text; poke = (fun () -> sample.disturb x) } :: !arguments;
  x

let result sample x = log ("= " ^ sample.show x)

(* For the functions that promise to give their argument back when it needs no change. *)
let shared sample x =
  result sample x;
  if List.exists (fun { it; _ } -> it == Obj.repr x) !arguments then log "itself"

let test name call =
  for round = 1 to int_of_string Sys.argv.(2) do
    state := Hashtbl.hash (name, round, Sys.argv.(1));
    arguments := [];
    print_string name;
    !supervise (fun () ->
        log (attempt (fun () -> call (); "leaving"));
        List.iter (fun { text; _ } -> log (text ())) !arguments);
    print_char '\n'
  done

let arrow parameter answer =
  let call x =
    log ("<" ^ quietly (fun () -> parameter.show x) ^ ">");
    if one_in 40 then raise Exit;
    if one_in 8 then List.iter (fun { poke; _ } -> poke ()) !arguments;
    answer.make ()
  in
  sample (fun () -> call)
    (fun f -> if !is_quiet then "fun" else answer.show (f (parameter.make ())))

(* Equal items can be told apart, so it shows which of them a function keeps. *)
let coarse_compare x y =
  log ("<" ^ string_of_int x ^ "?" ^ string_of_int y ^ ">");
  compare (x / 2) (y / 2)

let order item =
  let compare x y =
    log ("<" ^ item.show x ^ "?" ^ item.show y ^ ">");
    compare (Hashtbl.hash x mod 7) (Hashtbl.hash y mod 7)
  in
  sample (fun () -> compare) (fun _ -> "order")

(* Numbers and text *)

let unit = sample ignore (fun () -> "()")
let bool = sample (fun () -> one_in 2) string_of_bool
let item = sample (fun () -> below 24) string_of_int
let small = sample (fun () -> below 13 - 2) string_of_int

let int =
  let edges = [| max_int; min_int; max_int - 1; 31; 32; 63; 255; 256; -129; 0xD800; 0x10FFFF |] in
  sample (fun () -> if one_in 8 then pick edges else below 8 - 1) string_of_int

let length =
  sample (fun () -> if one_in 12 then pick [| max_int; min_int |] else below 7 - 1) string_of_int
let shift = sample (fun () -> below 32) string_of_int

let float =
  let edges =
    [| 0.; -0.; 1.; -1.; 0.5; -2.5; 1.5; 0.1; 1e15; 1e22; 1e-7; 4503599627370497.; 1e300; 5e-324;
       0.49999999999999994; max_float; min_float; infinity; neg_infinity; nan; 3e9; -1e19 |]
  in
  let show x = if x <> x then "nan" else Printf.sprintf "%h" x in
  sample (fun () -> if one_in 3 then float_of_int (below 2000 - 1000) /. 64. else pick edges) show

let int64 =
  let edges = Int64.[| min_int; max_int; 0x7fffffffL; 0x80000000L; -0x80000000L; 0xffffffffL |] in
  let wide () = Int64.mul (Int64.of_int (below 1000)) 0x1234_5678_9abc_defL in
  let make () =
    if one_in 4 then pick edges else if one_in 3 then wide () else Int64.of_int (int.make ())
  in
  sample make Int64.to_string

let int32 = via int64 Int64.to_int32 Int64.of_int32
let nativeint = via int64 Int64.to_nativeint Int64.of_nativeint
let char =
  sample (fun () -> if one_in 3 then Char.chr (below 256) else "ab/. \n".[below 6]) Char.escaped
let uchar_t = via int (fun n -> if Uchar.is_valid n then Uchar.of_int n else Uchar.rep) Uchar.to_int

let string =
  let pieces =
    [| "a"; "a"; "b"; "B"; "/"; "/"; "."; "."; " "; "\n"; "\t"; "0"; "1"; "9"; "-"; "_"; "0x"; "e";
       "\\"; "\""; "'"; "$"; "("; ")"; "\000"; "\xe9"; "\xff"; "true"; "\\(a*\\)"; "\\1" |]
  in
  sample (fun () -> String.concat "" (some (fun () -> pick pieces))) (Printf.sprintf "%S")

let bytes =
  let disturb b = if Bytes.length b > 0 then Bytes.set b (below (Bytes.length b)) '!' in
  { (via string Bytes.of_string Bytes.to_string) with disturb }

let complex_t =
  sample
    (fun () -> let re = float.make () in { Complex.re; im = float.make () })
    (fun z -> float.show z.re ^ "+i" ^ float.show z.im)

let fpclass = sample (fun () -> FP_nan) (fun kind -> string_of_int (Hashtbl.hash kind))

(* Containers *)

let list item = sample (fun () -> some item.make) (fun l -> joined "[" (List.map item.show l) "]")

let array item =
  let disturb a =
    if Array.length a > 0 then (let at = below (Array.length a) in a.(at) <- item.make ())
  in
  { (via (list item) Array.of_list Array.to_list) with disturb }

let floatarray = via (list float) Float.Array.of_list Float.Array.to_list

let option item =
  sample
    (fun () -> if one_in 3 then None else Some (item.make ()))
    (function None -> "None" | Some x -> "Some " ^ item.show x)

let tuple2 first second =
  sample
    (fun () -> let x = first.make () in (x, second.make ()))
    (fun (x, y) -> let x = first.show x in joined "(" [ x; second.show y ] ")")

let tuple3 a b c =
  via (tuple2 a (tuple2 b c)) (fun (x, (y, z)) -> (x, y, z)) (fun (x, y, z) -> (x, (y, z)))

let either_t left right =
  sample
    (fun () -> if one_in 2 then Either.Left (left.make ()) else Right (right.make ()))
    (function Left x -> "Left " ^ left.show x | Right y -> "Right " ^ right.show y)

let result_t ok error =
  via (either_t ok error)
    (function Left x -> Ok x | Right e -> Error e)
    (function Ok x -> Left x | Error e -> Right e)

let seq_t item =
  let rec from items () =
    log "<next>";
    match items with [] -> Seq.Nil | x :: rest -> Cons (x, from rest)
  in
  let rec show count items =
    log "<asked>";
    match items () with
    | Seq.Cons (x, rest) when count > 0 -> let x = item.show x in x ^ " " ^ show (count - 1) rest
    | _ -> "."
  in
  sample (fun () -> from (some item.make)) (show 60)

let seq_node item = via (seq_t item) (fun items -> items ()) (fun node () -> node)

let queue_t item =
  let disturb queue =
    if one_in 2 then Queue.add (item.make ()) queue else ignore (Queue.take_opt queue)
  in
  let to_list queue = List.rev (Queue.fold (fun items x -> x :: items) [] queue) in
  { (via (list item) (fun l -> Queue.of_seq (List.to_seq l)) to_list) with disturb }

let stack_t item =
  let disturb stack =
    if one_in 2 then Stack.push (item.make ()) stack else ignore (Stack.pop_opt stack)
  in
  { (via (list item) (fun l -> Stack.of_seq (List.to_seq l))
    (fun s -> List.of_seq (Stack.to_seq s))) with disturb }

let buffer_t =
  let disturb buffer = if one_in 2 then Buffer.add_char buffer '!' else Buffer.clear buffer in
  { (via string (fun text -> Buffer.of_seq (String.to_seq text)) Buffer.contents) with disturb }

(* Only integers are held, since they never die. *)
let weak_t item =
  let of_list items =
    let weak = Weak.create (List.length items) in
    List.iteri (Weak.set weak) items;
    weak
  in
  via (list (option item)) of_list (fun weak -> List.init (Weak.length weak) (Weak.get weak))

let atomic_t item = via item Atomic.make Atomic.get
let lazy_t item =
  via item (fun x -> lazy (log "<forced>"; x))
    (fun l -> if !is_quiet && not (Lazy.is_val l) then raise Not_found else Lazy.force l)

(* A table of any kind. Some are about to grow. *)
let table create add remove fold key data =
  let add_one table = let key = key.make () in add table key (data.make ()) in
  let make () =
    let table = create 1 in
    ignore (quietly (fun () -> ignore
      (several (pick [| 0; 2; 5; 32; 32 |]) (fun () -> add_one table)); ""));
    table
  in
  let bindings table = fold (fun key data rest -> (key, data) :: rest) table [] in
  let disturb table = if one_in 2 then add_one table else remove table (key.make ()) in
  sample ~disturb make (fun table -> (list (tuple2 key data)).show (bindings table))

let hashtbl_t key data =
  table (fun size -> Hashtbl.create size) Hashtbl.add Hashtbl.remove Hashtbl.fold key data

let hashtbl_statistics =
  let show (s : Hashtbl.statistics) =
    (list int).show ([ s.num_bindings; s.num_buckets; s.max_bucket_length ]
      @ Array.to_list s.bucket_histogram)
  in
  sample (fun () -> assert false) show

module Key = struct
  type t = int

  let compare = coarse_compare
  let equal x y = compare x y = 0
  let hash x = log ("<#" ^ string_of_int x ^ ">"); x / 2
end

module Ints = Set.Make (Key)
module Int_map = Map.Make (Key)
module Int_table = Hashtbl.Make (Key)
module Weak_set = Weak.Make (Key)
module Weak_table = Ephemeron.K1.Make (Key)

let silently make () =
  let before = !is_quiet in
  is_quiet := true;
  Fun.protect make ~finally:(fun () -> is_quiet := before)

(* The digest shows the shape of the tree. *)
let shape tree =
  "#" ^ String.sub (Digest.to_hex (Digest.string (Marshal.to_string tree [ No_sharing ]))) 0 6

let ints_t =
  let make () = List.fold_right Ints.add (some item.make) Ints.empty in
  sample (silently make) (fun set -> (list item).show (Ints.elements set) ^ shape set)

let int_map_t data =
  let bindings = list (tuple2 item data) in
  let make () = Int_map.of_seq (List.to_seq (bindings.make ())) in
  sample (silently make) (fun map -> bindings.show (Int_map.bindings map) ^ shape map)

let int_table_t data = Int_table.(table create add remove fold) item data

let weak_set_t =
  let make () =
    let set = Weak_set.create (below 9) in
    List.iter (Weak_set.add set) (several (pick [| 0; 3; 9; 90 |]) (fun () -> below 200));
    set
  in
  sample (silently make) (fun set ->
      let length, _, places, least, median, most = Weak_set.stats set in
      (list item).show ([ length; places; least; median; most ] @ Weak_set.fold List.cons set []))

let random_state_t =
  via (array item) Random.State.make (fun state -> [| Random.State.(bits (copy state)) |])

let str_regexp =
  let patterns = [| "a"; "[ab]+"; "\\(a\\)\\|b"; ""; " *"; "$"; "\\(.\\)\\1"; "/?\\." |] in
  sample (fun () -> let text = pick patterns in log text; Str.regexp text) (fun _ -> "regexp")

let str_split_result =
  sample (fun () -> assert false)
    (function Str.Text t -> string.show t | Delim d -> "Delim " ^ string.show d)

let digest_t = via string (fun text -> if one_in 4 then text else Digest.string text) Fun.id

(* Channels, on files of the current folder. *)

let opened = ref []

let scratch_file close =
  List.iter (fun close -> close ()) !opened;
  opened := [ close ]

let in_channel =
  let make () =
    let file = open_out_bin "input" and text = string.make () in
    log (string.show text);
    output_string file text;
    close_out file;
    let channel = open_in_bin "input" in
    scratch_file (fun () -> close_in_noerr channel);
    if one_in 10 then close_in channel;
    channel
  in
  sample make (fun channel -> ignore (in_channel_length channel); "at " ^ string_of_int
    (pos_in channel))

let out_channel =
  let make () =
    let channel = open_out_bin "output" in
    scratch_file (fun () -> close_out_noerr channel);
    output_string channel "abc";
    if one_in 10 then close_out channel;
    channel
  in
  let show _ =
    flush_all ();
    let file = open_in_bin "output" in
    let text = really_input_string file (in_channel_length file) in
    close_in file;
    string.show text
  in
  sample make show

(* A formatter in the middle of a narrow box. Its text is shown once the call is over. *)
let format_formatter =
  let buffer = Buffer.create 16 and is_fresh = ref false in
  let make () =
    let f = Format.formatter_of_buffer buffer in
    Buffer.clear buffer;
    is_fresh := true;
    Format.pp_set_margin f (6 + below 12);
    Format.pp_set_tags f (one_in 2);
    Format.fprintf f "@[<%s 1>@{<t>one@ two" (pick [| "h"; "v"; "hv"; "hov"; "b" |]);
    f
  in
  let show f =
    let is_argument = List.exists (fun { it; _ } -> it == Obj.repr f) !arguments in
    if !is_fresh || not is_argument then (is_fresh := false; "formatter")
    else (Format.fprintf f "three@ four@]@ five@?"; string.show (Buffer.contents buffer))
  in
  sample make show

let format_geometry =
  via (tuple2 small small) (fun (max_indent, margin) -> { Format.max_indent; margin })
    (fun g -> (g.max_indent, g.margin))

let lexing_position =
  via (tuple2 string (tuple3 small small small))
    (fun (pos_fname, (pos_lnum, pos_bol, pos_cnum)) -> { Lexing.pos_fname; pos_lnum; pos_bol; pos_cnum })
    (fun p -> (p.pos_fname, (p.pos_lnum, p.pos_bol, p.pos_cnum)))

let lexing_lexbuf =
  let make () =
    let text = string.make () in
    let lexbuf = Lexing.from_string ~with_positions:(not (one_in 4)) text in
    lexbuf.lex_curr_pos <- below (String.length text + 1);
    lexbuf
  in
  let show (b : Lexing.lexbuf) =
    (list int).show [ b.lex_buffer_len; b.lex_abs_pos; b.lex_start_pos; b.lex_curr_pos; Bytes.length b.lex_buffer ]
    ^ lexing_position.show b.lex_start_p ^ lexing_position.show b.lex_curr_p
  in
  sample make show
