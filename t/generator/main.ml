(* Generates programs, runs them in several ways, and reports in TAP whether all the ways print what
   the reference interpreter prints. It works in the current folder. *)

let sprintf = Printf.sprintf
let mlcc = ref "mlcc"
let ocamlopt = ref "ocamlopt"
let flags = ref ""
let version = ref ""
let first_seed = ref 0
let batches = ref 3
let batch_size = ref 20
let shrinks = ref true
let prints = ref false
let chosen_ways = ref []

type way = { name : string; command : string }

let limited command = "timeout 120 " ^ command
let run_mlcc options =
  limited (sprintf "%s -w %s %s batch.ml" (Filename.quote !mlcc) !version options)

let way name command = { name; command }
let reference () = way "interpreted" ("REFERENCE=1 " ^ run_mlcc "--interp")

let ocamlopt_runs : Context.language -> bool =
  let accepts text =
    Sys.command (sprintf "echo '%s' >probe.ml && %s -i probe.ml >/dev/null 2>&1" text !ocamlopt) = 0
  in
  function
  | Plain -> accepts ""
  | Effects -> accepts "let () = try () with effect _, _ -> ()"
  | Cloning -> false

(* The stress run reuses the binary unless the source has changed since. *)
let ways language =
  let compiled =
    sprintf "{ test -f batch || %s; } &&" (run_mlcc ("--check-passes -o batch " ^ !flags))
  in
  (* ocamlopt 4.13 crashes on a few valid programs, and then ocamlc stands in. *)
  let build = "-w -a explicit.ml -o explicit" in
  let peer =
    sprintf "{ %s %s || { touch used_ocamlc && ocamlc %s; }; } && %s" !ocamlopt build build
      (limited "./explicit")
  in
  [ way "optimised" (sprintf "%s %s" compiled (limited "./batch"));
    way "stressed" (sprintf "%s MLCC_GC_STRESS=1 %s" compiled (limited "./batch"));
    way "unoptimised" (run_mlcc "-O0 --check-passes --run") ]
  @ (if ocamlopt_runs language then [ way "ocamlopt" peer ] else [])
  |> List.filter (fun way -> !chosen_ways = [] || List.mem way.name !chosen_ways)

(* The kind of a batch follows from its seeds, so that any program can be made again. *)
let language_of seed = Context.[| Plain; Effects; Plain; Cloning |].(seed / !batch_size mod 4)
let polls_at seed = seed / !batch_size mod 5 = 2
let sees_deaths_at seed = seed / !batch_size mod 3 = 1

let source ~explicit language programs =
  let out = Buffer.create 65536 in
  if explicit then Buffer.add_string out Prelude.for_ocamlopt;
  Buffer.add_string out Prelude.common;
  Buffer.add_string out (if language = Context.Plain then Prelude.no_effects else Prelude.effects);
  Buffer.add_string out Witnesses.declaration;
  let seed = (List.hd programs).Term.seed in
  Buffer.add_string out Prelude.(if sees_deaths_at seed then by_weak_pointer else by_size);
  Buffer.add_string out Prelude.lifetimes;
  if polls_at seed then Buffer.add_string out Prelude.polling;
  List.iter (Term.print_program ~explicit out) programs;
  Buffer.contents out

let write path text =
  let channel = open_out_bin path in
  output_string channel text;
  close_out channel

let read path =
  let channel = open_in_bin path in
  let text = really_input_string channel (in_channel_length channel) in
  close_in channel;
  text

let prepare language programs =
  List.iter (fun path -> if Sys.file_exists path then Sys.remove path) [ "batch"; "used_ocamlc" ];
  write "batch.ml" (source ~explicit:false language programs);
  write "explicit.ml" (source ~explicit:true language programs)

(* Every generated program exits 0, so any other status is a failure too. *)
let output way =
  let status = Sys.command (sprintf "{ %s; } >%s.out 2>%s.err" way.command way.name way.name) in
  if status = 0 then Some (read (way.name ^ ".out")) else None

let disagrees expected way = expected = None || output way <> expected

(* Each program starts with a line of its own. *)
let rec first_difference index expected found =
  match (expected, found) with
  | line :: expected, same :: found when line = same ->
      let starts = String.starts_with ~prefix:"program " line in
      first_difference (if starts then index + 1 else index) expected found
  | _ -> max index 0

let judge language way programs : Shrink.verdict =
  prepare language programs;
  match (output (reference ()), output way) with
  | Some expected, Some found when expected = found -> Agrees
  | Some expected, Some found ->
      let lines = String.split_on_char '\n' in
      Differs_in (first_difference (-1) (lines expected) (lines found))
  | _ -> Breaks

(* Saves the smallest source that shows the failure. *)
let report language way programs =
  Printf.printf "# the way that differs: %s\n" way.name;
  let culprit = if !shrinks then Shrink.first_failing (judge language way) programs else None in
  let smallest =
    match culprit with
    | Some program -> [ Shrink.minimise (judge language way) program ]
    | None -> programs
  in
  let path = sprintf "failure_%d_%s.ml" (List.hd smallest).Term.seed way.name in
  write path (source ~explicit:false language smallest);
  Printf.printf "# saved as %s\n" path;
  if culprit <> None then begin
    let text = Buffer.create 256 in
    List.iter (Term.print_program ~explicit:false text) smallest;
    List.iter (Printf.printf "# %s\n")
      (String.split_on_char '\n' (String.trim (Buffer.contents text)))
  end

let batch index =
  let first = !first_seed + (index * !batch_size) in
  let language = language_of first in
  let program i = Generate.program language ~sees_deaths:(sees_deaths_at first) (first + i) in
  (first, language, List.init !batch_size program)

let check_batch index =
  let first, language, programs = batch index in
  prepare language programs;
  let expected = output (reference ()) and ways = ways language in
  let failing = List.find_opt (disagrees expected) ways in
  Printf.printf "%s %d - programs %d to %d agree: %s\n%!"
    (if Option.is_none failing then "ok" else "not ok")
    (index + 1) first (first + !batch_size - 1)
    (if ways = [] then "# SKIP no way applies"
     else String.concat ", " (List.map (fun way -> way.name) ways));
  if Sys.file_exists "used_ocamlc" then print_endline "# ocamlc stood in for ocamlopt";
  Option.iter (fun way -> report language way programs) failing;
  Option.is_none failing

let way_names = [ "optimised"; "stressed"; "unoptimised"; "ocamlopt" ]
let choose_way name = chosen_ways := name :: !chosen_ways

let options =
  Arg.align
    [ ("--mlcc", Arg.Set_string mlcc, "PATH the compiler to test");
      ("--ocamlopt", Arg.Set_string ocamlopt, "COMMAND the peer; that of 5.3 also runs effects");
      ("--ocaml", Arg.String (fun name -> version := "--ocaml=" ^ name), "VERSION for every run of mlcc");
      ("--flags", Arg.Set_string flags, "WORDS more options for the optimised build, as --cc=tcc");
      ("--seed", Arg.Set_int first_seed, "N the seed of the first program");
      ("--batches", Arg.Set_int batches, "N how many binaries to build");
      ("--size", Arg.Set_int batch_size, "N how many programs go in each");
      ("--way", Arg.Symbol (way_names, choose_way), " compare only the ways named so");
      ("--no-shrink", Arg.Clear shrinks, " save a failing batch whole");
      ("--print", Arg.Set prints, " print the first batch and stop") ]

let () =
  Arg.parse options (fun word -> raise (Arg.Bad ("unexpected " ^ word)))
    "usage: generator [options]";
  if !prints then
    let _, language, programs = batch 0 in
    print_string (source ~explicit:false language programs)
  else begin
    Printf.printf "1..%d\n%!" !batches;
    exit (if List.for_all Fun.id (List.init !batches check_batch) then 0 else 1)
  end
