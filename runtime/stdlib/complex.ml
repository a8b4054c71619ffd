(* Complex numbers. Division and square roots scale their operands to avoid overflow. *)

type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }
let one = { re = 1.; im = 0. }
let i = { re = 0.; im = 1. }
let neg z = { re = -.z.re; im = -.z.im }
let conj z = { z with im = -.z.im }
let add z w = { re = z.re +. w.re; im = z.im +. w.im }
let sub z w = { re = z.re -. w.re; im = z.im -. w.im }
let mul z w = { re = (z.re *. w.re) -. (z.im *. w.im); im = (z.re *. w.im) +. (z.im *. w.re) }

(* Smith's method. *)
let div z w =
  if abs_float w.re >= abs_float w.im then
    let ratio = w.im /. w.re in
    let scale = w.re +. (ratio *. w.im) in
    { re = (z.re +. (ratio *. z.im)) /. scale; im = (z.im -. (ratio *. z.re)) /. scale }
  else
    let ratio = w.re /. w.im in
    let scale = w.im +. (ratio *. w.re) in
    { re = ((ratio *. z.re) +. z.im) /. scale; im = ((ratio *. z.im) -. z.re) /. scale }

let inv z = div one z
let norm2 z = (z.re *. z.re) +. (z.im *. z.im)
let unit_hypot ratio = sqrt (1. +. (ratio *. ratio))

let norm z =
  let x = abs_float z.re and y = abs_float z.im in
  if x = 0. then y
  else if y = 0. then x
  else if x >= y then x *. unit_hypot (y /. x)
  else y *. unit_hypot (x /. y)
[@@before "5.3"]

let norm z = hypot z.re z.im [@@since "5.3"]

let arg z = atan2 z.im z.re
let polar radius angle = { re = cos angle *. radius; im = sin angle *. radius }

let sqrt z =
  if z.re = 0. && z.im = 0. then zero
  else
    let x = abs_float z.re and y = abs_float z.im in
    let larger =
      if x >= y then sqrt x *. sqrt (0.5 *. (1. +. unit_hypot (y /. x)))
      else sqrt y *. sqrt (0.5 *. ((x /. y) +. unit_hypot (x /. y)))
    in
    if z.re >= 0. then { re = larger; im = 0.5 *. z.im /. larger }
    else { re = 0.5 *. y /. larger; im = (if z.im >= 0. then larger else -.larger) }

let exp z = polar (exp z.re) z.im
let log z = { re = log (norm z); im = arg z }
let pow z w = exp (mul w (log z))
