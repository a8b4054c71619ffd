(* Literals, with the values at which arithmetic and representations change. *)

let small () = Printf.sprintf "(%d)" (Dice.between (-2) 6)

let int () =
  if Dice.chance 4 then
    Dice.one_of
      [ "max_int"; "min_int"; "(max_int - 1)"; "(min_int + 1)"; "255"; "256"; "0x7fff_ffff";
        "0x8000_0000"; "(-0x8000_0001)"; "0xffff_ffff"; "0x2000_0000_0000_0000"; "1_000_000_007" ]
  else if Dice.chance 2 then Dice.one_of [ "0"; "0"; "1"; "(-1)"; "2" ]
  else small ()

let int64 () =
  Dice.one_of [ "0L"; "1L"; "(-1L)"; "7L"; "Int64.max_int"; "Int64.min_int";
                "0x4000_0000_0000_0000L" ]

let float () =
  Dice.one_of
    [ "0."; "(-0.)"; "1."; "(-1.)"; "0.1"; "2.5"; "3."; "1e-3"; "(-7.25)"; "1e308"; "5e-324"; "nan";
      "infinity"; "9007199254740993." ]

let string () =
  Dice.one_of [ {|""|}; {|"a"|}; {|"b"|}; {|"ab"|}; {|"seven77"|}; {|"eight888"|}; {|"eight889"|};
                {|"\000"|} ]

let of_type : Types.t -> string = function
  | Int -> int ()
  | Int64 -> int64 ()
  | Float -> float ()
  | String -> string ()
  | Bool -> Dice.one_of [ "true"; "false" ]
  | other -> Types.simplest other
