(* Expressions whose parse depends on precedence, or on one token. They need not type-check. *)
let _ = a + b * c ** d ** e - f / g mod h lsl i
let _ = a :: b :: c @ d ^ e = f && g || h or i & j
let _ = a, b := c, d
let _ = - a ** b, -. a * b, - f x, f -1, -1 - -1., +1, +. x, ~- 1, - (2), -. 1
let _ = !a.b, !a.(b), !a#b, ! !a, ~!a b, a##b##c d, a != b, a |> b @@ c, a $ b <|> c
let _ = if a then b; c
let _ = if a then if b then c else d
let _ = if a then b := c else d.e <- f, g
let _ = if a then let x = b in c; d
let _ = a + if b then c else d + e
let _ = a + let x = b in x * c, d
let _ = match a with A -> match b with B -> c | C -> d; e | D -> .
let _ = try a; b with E when c; d -> e | _ -> fun x -> f; g
let _ = function | (A | B as x), _ :: y | x, y as z -> z | exception E | lazy (F _) -> 0
let _ = [a; b, c; fun x -> d; e], [| a; b; |], [a;], [||], (a; b;), begin end, begin a end
let _ = C a, C.D.E, C.d, C.(d), C.[d], C.[|d|], C.{d}, C.(), C.[], C.( + ), `A `b, (::) (a, b)
let _ = a.b.C.d.(e).[f].{g}.{h, i}.{j, k, l, m} <- n
let _ = a.%(b), a.%[b; c], a.M.%{b}, (a.+!(b) <- c), (.%()), (.%[;..]<-)
let _ = f ~a ?b ~c:d.e ?f:!g C h `I j#k
let _ = fun ~a ?b ~(c : t) ?(d = 1) ?(e : t = 2) ~f:(g, h) ?i:(j = 3) ?k:_ (type l m) n : t -> o
let _ = { a with b; C.d = e; f : t = g; }, { (f x) with a = b }, { a = b, c }
let _ = (a : t), (a :> t), (a : t :> u), (module M), (module M : S with type t = u and type v = w)
let _ = assert a = lazy b, new C.d e, {< a; b = c >}, {<>}
let _ = for i = a downto b; c do d; done; while a do b done; x <- y
let _ = let open! M in let module N (X : S) = X in let exception E of t in a
let _ = let* a = b and+ c and* f x = d in (let+), (and*)
let _ = a [@x] + b [@y 1] :: c [@z: t] ^ (fun[@inline] x -> x), [%e 1], {%q.r id|a|}b|id}
let rec f : type a. a t -> a = g and h : 'a 'b. 'a -> 'b = i and (j, k) = l and m x :> t = n
let ( * ) a b = a and ( mod ) = b and a :: b = c and () = d and { a; b = c; _ } = e
let _ = function -1 | +2. | 'a' .. 'z' | "s" | #t | M.(A) | M.[] | [| _ |] | (module M : S) -> 0
let _ = function C (type a) (x : a) | A B c | `A -1 | A b :: c -> 0
let effect = match effect with effect -> { effect with effect } | effect :: _ -> effect
let _ = 0x7fff_ffff_ffff_ffff, 4611686018427387904, 0o17, 0B11, 1_0l, 0xffffffffl, -1L, 1n
let _ = 1., 1e3, 1_0.0_1e-1, 0x1.8p1, 0x1p-2
let _ = '\'', '"', '\065', '\x41', '\o101', '\ ', a', a'b'
let _ = "a\
         b\n\t\\\"\u{e9}\000", {|a\n"|}, {x||}|x}, "(*"
(* (* nested *) "*)" '"' {|*)|} it's *) (**) (***)
;; f x;; ;; let x = 1 in x;;
