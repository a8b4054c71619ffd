exception Insufficient of { wanted : float; available : float }

class virtual account owner_name = object (self)
  val mutable balance = 0.0
  val mutable history : (string * float) list = []
  method owner : string = owner_name
  method balance = balance
  method virtual kind : string
  method private record what amount = balance <- balance +. amount; history <- (what, amount) :: history
  method deposit x = self#record "deposit" x
  method withdraw x =
    if x > balance then raise (Insufficient { wanted = x; available = balance });
    self#record "withdraw" (-. x)
  method statement =
    Printf.printf "%s (%s)\n" self#owner self#kind;
    List.iter (fun (what, x) -> Printf.printf "  %-10s %+10.2f\n" what x) (List.rev history);
    Printf.printf "  %-10s %10.2f\n" "total" balance
end

class savings ?(rate = 0.02) name = object (self)
  inherit account name
  method kind = Printf.sprintf "savings at %g%%" (rate *. 100.)
  method add_interest = self#record "interest" (balance *. rate)
end

class current name = object (self)
  inherit account name as super
  initializer self#deposit 10.
  method kind = "current"
  method! withdraw x = super#withdraw x; self#record "fee" (-0.5)
end

let transfer ~from ~into amount = from#withdraw amount; into#deposit amount

let () =
  let ann = new savings ~rate:0.035 "Ann" and bob = new current "Bob" in
  ann#deposit 1000.; ann#add_interest;
  transfer ~into:bob ~from:ann 250.;
  bob#withdraw 99.99;
  (try transfer ~from:bob ~into:ann 500.
   with Insufficient r -> Printf.printf "wanted %.2f but had %.2f\n" r.wanted r.available);
  List.iter (fun a -> a#statement) [ (ann :> account); (bob :> account); (new savings "Cy" :> account) ]
