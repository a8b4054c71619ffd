let ( let* ) = Result.bind
let ( let+ ) r f = Result.map f r
let ( and+ ) a b = match a, b with
  | Ok x, Ok y -> Ok (x, y)
  | Error e, Error f -> Error (e @ f)
  | Error e, _ | _, Error e -> Error e

type date = { year : int; month : int; day : int }
type user = { name : string; mail : string; born : date }

let check ok problem x = if ok x then Ok x else Error [ problem ]
let number s = Option.to_result ~none:[ `Not_a_number s ] (int_of_string_opt s)
let days y = function 2 -> if y mod 4 = 0 && (y mod 100 <> 0 || y mod 400 = 0) then 29 else 28
                    | 4 | 6 | 9 | 11 -> 30 | _ -> 31

let date s = match String.split_on_char '-' s with
  | [ y; m; d ] ->
    let* year = number y in
    let* month = Result.bind (number m) (check (fun m -> 1 <= m && m <= 12) (`Range "month")) in
    let* day = number d in
    let+ day = check (fun d -> 1 <= d && d <= days year month) (`Range "day") day in
    { year; month; day }
  | _ -> Error [ `Shape ]

let user line = match List.map String.trim (String.split_on_char ',' line) with
  | [ name; mail; born ] ->
    let+ name = check (( <> ) "") `No_name (String.capitalize_ascii name)
    and+ mail = check (fun m -> String.contains m '@') `Mail mail
    and+ born = date born in
    { name; mail; born }
  | _ -> Error [ `Shape ]

let explain = function
  | `Not_a_number s -> s ^ " is no number" | `Range what -> "no such " ^ what
  | `Shape -> "wrong shape" | `No_name -> "no name" | `Mail -> "bad address"

let () =
  [ "ada, ada@example.org, 1815-12-10"; " , nobody, 1900-02-29"; "bo, b@o, 2000-02-29"; "cy, c@y, 20x0-1-1"; "" ]
  |> List.iter @@ fun line -> print_endline @@ Result.fold (user line)
    ~ok:(fun u -> Printf.sprintf "%s <%s> %02d/%02d/%d" u.name u.mail u.born.day u.born.month u.born.year)
    ~error:(fun e -> String.concat "; " (List.map explain e))
