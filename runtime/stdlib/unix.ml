(* System calls. Internal_unix has the types and the primitives. *)

include Internal_unix

exception Unix_error of error * string * string

external error_message : error -> string = "%unix_error_message"
external environment : unit -> string array = "%unix_environment"
external isatty : file_descr -> bool = "%unix_isatty"
external umask : int -> int = "%unix_umask"
external _exit : int -> 'a = "%unix_exit"
external sigpending : unit -> int list = "%signal_blocked"
external gettimeofday : unit -> float = "%unix_now"
external times : unit -> process_times = "%unix_times"

(* Errors *)

let fail error caller argument = raise (Unix_error (error, caller, argument))

let check ?(argument = "") caller (outcome : 'a outcome) : 'a =
  let result = Obj.repr outcome in
  if Obj.is_int result && Obj.obj result < 0 then
    fail (System.error (-Obj.obj result)) caller argument
  else Obj.obj result

let refuse_nul error caller text = if String.contains text '\000' then fail error caller text

let on_path caller call path =
  refuse_nul ENOENT caller path;
  check caller ~argument:path (call path)

let describe = function
  | Unix_error (error, caller, argument) ->
      let name =
        match error with
        | EUNKNOWNERR number -> "EUNKNOWNERR " ^ string_of_int number
        | _ -> System.error_name error
      in
      let quoted text = "\"" ^ String.escaped text ^ "\"" in
      Some ("Unix.Unix_error(Unix." ^ name ^ ", " ^ quoted caller ^ ", " ^ quoted argument ^ ")")
  | _ -> None

let () =
  Printexc.register_printer describe;
  Callback.register_exception "Unix.Unix_error" (Unix_error (EINVAL, "", ""))

let handle_unix_error f argument =
  try f argument
  with Unix_error (error, caller, subject) ->
    let place = if subject = "" then "" else " on \"" ^ subject ^ "\"" in
    prerr_endline
      (Sys.argv.(0) ^ ": \"" ^ caller ^ "\" failed" ^ place ^ ": " ^ error_message error);
    exit 2

(* The environment *)

let unsafe_environment = environment
let getenv = Sys.getenv
let unsafe_getenv = getenv

let putenv name content =
  refuse_nul EINVAL "putenv" name;
  refuse_nul EINVAL "putenv" content;
  check "putenv" ~argument:name (System.putenv name content)

let identity index = (System.identities ()).(index)
let getpid () = identity 0
let getppid () = identity 1
let getuid () = identity 2
let geteuid () = identity 3
let getgid () = identity 4
let getegid () = identity 5
let gethostname () = check "gethostname" (System.gethostname ())

(* Users and groups *)

let found = function Some entry -> entry | None -> raise Not_found
let by_name lookup name = found (if String.contains name '\000' then None else lookup name)
let getpwnam name = by_name System.user name
let getgrnam name = by_name System.group name
let getpwuid (id : int) = found (System.user id)
let getgrgid (id : int) = found (System.group id)
let getlogin () = check "getlogin" (System.login ())
let getgroups () = check "getgroups" (System.groups ())
let setuid user = check "setuid" (System.set_user user)
let setgid group = check "setgid" (System.set_group group)
let setgroups groups = check "setgroups" (System.set_groups groups)

let initgroups user group =
  refuse_nul EINVAL "initgroups" user;
  check "initgroups" (System.join_groups user group)

(* Descriptors *)

let stdin = 0
let stdout = 1
let stderr = 2
let openfile path flags mode = on_path "open" (fun path -> System.openfile path flags mode) path
let close descriptor = check "close" (System.close descriptor)
let fsync descriptor = check "fsync" (System.fsync descriptor)
let lockf descriptor command length = check "lockf" (System.lock descriptor command length)

let check_range caller bytes start length =
  if start < 0 || length < 0 || length > Bytes.length bytes - start then
    invalid_arg ("Unix." ^ caller)

let transfer caller call descriptor bytes start length =
  check_range caller bytes start length;
  check caller (call descriptor bytes start (min length 65536))

let read descriptor bytes start length = transfer "read" System.read descriptor bytes start length

let single_write descriptor bytes start length =
  check_range "single_write" bytes start length;
  if length = 0 then 0 else transfer "single_write" System.write descriptor bytes start length

let write descriptor bytes start length =
  let rec after written =
    if written = length then written
    else
      match transfer "write" System.write descriptor bytes (start + written) (length - written) with
      | count -> after (written + count)
      | exception Unix_error (EAGAIN, _, _) when written > 0 -> written
  in
  check_range "write" bytes start length;
  after 0

let write_substring descriptor text = write descriptor (Bytes.unsafe_of_string text)
let single_write_substring descriptor text = single_write descriptor (Bytes.unsafe_of_string text)

let read_bigarray descriptor array start length =
  Internal_bigstring.read "Unix.read_bigarray" (read descriptor) array start length

let write_bigarray descriptor array start length =
  Internal_bigstring.write "Unix.write_bigarray" (write descriptor) array start length

let single_write_bigarray descriptor array start length =
  Internal_bigstring.write "Unix.single_write_bigarray" (single_write descriptor) array start length

let set_nonblock descriptor = check "set_nonblock" (System.set_nonblock descriptor true)
let clear_nonblock descriptor = check "clear_nonblock" (System.set_nonblock descriptor false)
let set_close_on_exec descriptor = check "set_close_on_exec" (System.set_cloexec descriptor true)

(* The name in the error is the one that OCaml gives. *)
let clear_close_on_exec descriptor = check "set_close_on_exec" (System.set_cloexec descriptor false)

let dup ?(cloexec = false) descriptor = check "dup" (System.dup descriptor 0 cloexec)

let dup2 ?cloexec source target =
  if source <> target then ignore (check "dup2" (System.dup2 source target));
  Option.iter (fun wanted -> check "dup2" (System.set_cloexec target wanted)) cloexec

let inherited_unless cloexec descriptor =
  if cloexec then set_close_on_exec descriptor;
  descriptor

let both_ends cloexec (one, other) = (inherited_unless cloexec one, inherited_unless cloexec other)
let pipe ?(cloexec = false) () = both_ends cloexec (check "pipe" (System.pipe ()))

let select inputs outputs exceptions seconds =
  let requests event = List.concat_map (fun descriptor -> [ descriptor; event ]) in
  let answers = Array.of_list (requests 0 inputs @ requests 1 outputs @ requests 2 exceptions) in
  ignore (check "select" (System.select answers seconds));
  let ready skipped descriptors =
    List.rev (List.filteri (fun index _ -> answers.((2 * (skipped + index)) + 1) = 1) descriptors)
  in
  let first = List.length inputs in
  (ready 0 inputs, ready first outputs, ready (first + List.length outputs) exceptions)

(* The system's number for SOCK_STREAM. *)
let stream_type = 1

let channel_of_descr caller (descriptor : int) ~is_output =
  let is_stream () = check caller (System.get_option descriptor Number SO_TYPE) = Some stream_type in
  match (check caller (System.stat descriptor true)).st_kind with
  | S_REG | S_CHR | S_FIFO -> System.channel descriptor is_output
  | S_SOCK when is_stream () -> System.channel descriptor is_output
  | S_DIR | S_BLK | S_LNK | S_SOCK -> fail EINVAL caller ""

let in_channel_of_descr descriptor : in_channel =
  channel_of_descr "in_channel_of_descr" descriptor ~is_output:false

let out_channel_of_descr descriptor : out_channel =
  channel_of_descr "out_channel_of_descr" descriptor ~is_output:true

let descr_of_in_channel (channel : in_channel) = System.descriptor channel
let descr_of_out_channel (channel : out_channel) = System.descriptor channel

(* Files *)

module LargeFile = struct
  type stats = {
    st_dev : int;
    st_ino : int;
    st_kind : file_kind;
    st_perm : file_perm;
    st_nlink : int;
    st_uid : int;
    st_gid : int;
    st_rdev : int;
    st_size : int64;
    st_atime : float;
    st_mtime : float;
    st_ctime : float;
  }

  let stat path : stats = on_path "stat" (fun path -> System.stat path true) path
  let lstat path : stats = on_path "lstat" (fun path -> System.stat path false) path
  let fstat (descriptor : int) : stats = check "fstat" (System.stat descriptor true)
  let lseek descriptor offset command = check "lseek" (System.lseek descriptor offset command)
  let truncate path size = on_path "truncate" (fun path -> System.truncate path size) path
  let ftruncate (descriptor : int) size = check "ftruncate" (System.truncate descriptor size)
end

let narrow caller argument size =
  if size > Int64.of_int max_int then fail EOVERFLOW caller argument else Int64.to_int size

(* The two records differ in this one field. Only a regular file's size must fit. *)
let narrow_stats caller argument (large : LargeFile.stats) =
  let size =
    if large.st_kind = S_REG then narrow caller argument large.st_size
    else Int64.to_int large.st_size
  in
  { (Obj.magic large : stats) with st_size = size }

let stat path = narrow_stats "stat" path (LargeFile.stat path)
let lstat path = narrow_stats "lstat" path (LargeFile.lstat path)
let fstat descriptor = narrow_stats "fstat" "" (LargeFile.fstat descriptor)

let lseek descriptor offset command =
  narrow "lseek" "" (LargeFile.lseek descriptor (Int64.of_int offset) command)

let truncate path size = LargeFile.truncate path (Int64.of_int size)
let ftruncate descriptor size = LargeFile.ftruncate descriptor (Int64.of_int size)
let chmod path mode = on_path "chmod" (fun path -> System.chmod path mode) path
let fchmod (descriptor : int) mode = check "fchmod" (System.chmod descriptor mode)
let chown path user group = on_path "chown" (fun path -> System.chown path user group) path
let fchown (descriptor : int) user group = check "fchown" (System.chown descriptor user group)
let utimes path access change = on_path "utimes" (fun path -> System.utimes path access change) path
let access path wanted = on_path "access" (fun path -> System.access path wanted) path
let unlink path = on_path "unlink" System.unlink path
let readlink path = on_path "readlink" System.readlink path
let realpath path = on_path "realpath" System.realpath path
let mkfifo path mode = on_path "mkfifo" (fun path -> System.mkfifo path mode) path
let has_symlink () = true

let rename source target =
  refuse_nul ENOENT "rename" target;
  on_path "rename" (fun source -> System.rename source target) source

let link ?(follow = false) source target =
  refuse_nul ENOENT "link" source;
  on_path "link" (fun target -> System.link source target follow) target

let symlink ?to_dir:(_ : bool option) source target =
  refuse_nul ENOENT "symlink" source;
  on_path "symlink" (System.symlink source) target

(* The slowest dimension may be -1, and is then as large as the file allows. *)
let map_file descriptor ?(pos = 0L) kind (layout : _ Bigarray.layout) is_shared dimensions =
  let dimensions = Array.copy dimensions in
  let rank = Array.length dimensions in
  if rank < 1 || rank > 16 then invalid_arg "Unix.map_file: bad number of dimensions";
  let slowest = if Obj.magic layout = 0 then 0 else rank - 1 in
  let is_open = dimensions.(slowest) = -1 in
  if is_open then dimensions.(slowest) <- 1;
  if Array.exists (fun size -> size < 0) dimensions then
    invalid_arg "Unix.map_file: negative dimension";
  if is_open then begin
    let stats : LargeFile.stats = check "map_file" (System.stat (descriptor : int) true) in
    let bytes = Int64.sub stats.st_size pos in
    let times product size = Int64.(mul product (of_int size)) in
    let part = Array.fold_left times (Int64.of_int (System.element_bytes kind)) dimensions in
    if bytes < 0L then failwith "Unix.map_file: file position exceeds file size";
    if part = 0L || Int64.rem bytes part <> 0L then
      failwith "Unix.map_file: file size doesn't match array dimensions";
    dimensions.(slowest) <- narrow "map_file" "" (Int64.div bytes part)
  end;
  check "map_file" (System.map descriptor pos is_shared kind layout dimensions)

(* Directories *)

type dir_handle = Obj.t

let mkdir path mode = on_path "mkdir" (fun path -> System.mkdir path mode) path
let rmdir path = on_path "rmdir" System.rmdir path
let chdir path = on_path "chdir" System.chdir path
let chroot path = on_path "chroot" System.chroot path
let getcwd () = check "getcwd" (System.realpath ".")

let opendir path = on_path "opendir" System.opendir path
let rewinddir handle = check "rewinddir" (System.rewinddir handle)
let closedir handle = check "closedir" (System.closedir handle)

let readdir handle =
  match check "readdir" (System.readdir handle) with Some name -> name | None -> raise End_of_file

(* Processes *)

let shell = "/bin/sh"
let shell_arguments command = [| shell; "-c"; command |]
let fork () = check "fork" (System.fork ())
let nice increment = Option.get (check "nice" (System.nice increment))
let setsid () = check "setsid" (System.setsid ())
let waitpid flags process = check "waitpid" (System.waitpid flags process)
let wait () = check "wait" (System.waitpid [] (-1))

let rec status_of process =
  try snd (waitpid [] process) with Unix_error (EINTR, _, _) -> status_of process

let launch caller call program arguments variables =
  refuse_nul ENOENT caller program;
  Array.iter (refuse_nul EINVAL caller) (Array.append arguments variables);
  check caller ~argument:program (call program arguments variables)

let execve path arguments variables = launch "execve" System.execve path arguments variables
let execv path arguments = launch "execv" System.execve path arguments (environment ())

(* Tries each folder of the PATH. A file that is no executable format is taken for a script. *)
let search_and_execute caller program arguments variables =
  let execute path =
    try execve path arguments variables
    with Unix_error (ENOEXEC, _, _) ->
      let rest = match Array.to_list arguments with _ :: rest -> rest | [] -> [] in
      execve shell (Array.of_list (shell :: path :: rest)) variables
  in
  let attempt worst path =
    try execute path with
    | Unix_error ((ENOENT | ENOTDIR), _, _) -> worst
    | Unix_error (EACCES, _, _) -> EACCES
    | Unix_error (error, _, _) -> fail error caller program
  in
  let folders = Option.value (Sys.getenv_opt "PATH") ~default:"/bin:/usr/bin" in
  let inside folder = if folder = "" then program else folder ^ "/" ^ program in
  let paths =
    if String.contains program '/' || program = "" then [ program ]
    else List.map inside (String.split_on_char ':' folders)
  in
  fail (List.fold_left attempt ENOENT paths) caller program

let execvp program arguments = search_and_execute "execvp" program arguments (environment ())
let execvpe program arguments variables = search_and_execute "execvpe" program arguments variables

(* A standard descriptor that is to become another is first copied out of the way. *)
let create_process_env program arguments variables input output errors =
  let copies = ref [] in
  let source target descriptor =
    if descriptor > stderr || descriptor = target then descriptor
    else begin
      copies := check "create_process" (System.dup descriptor (stderr + 1) true) :: !copies;
      List.hd !copies
    end
  in
  let spawn program arguments variables =
    System.spawn program arguments variables (Array.mapi source [| input; output; errors |])
  in
  Fun.protect
    (fun () -> launch "create_process" spawn program arguments variables)
    ~finally:(fun () -> List.iter close !copies)

let create_process program arguments input output errors =
  create_process_env program arguments (environment ()) input output errors

let system command = status_of (create_process shell (shell_arguments command) stdin stdout stderr)

(* Processes behind channels. Each is known by the channel that its [open] function gives first. *)

let children : (Obj.t * int) list ref = ref []

let change_children change =
  if Internal_atomic.has_threads () then Internal_atomic.update children change
  else children := change !children

(* Starts a process with a pipe for each of [piped], and gives our ends of them as channels. *)
let open_piped piped program arguments variables =
  let theirs = [| stdin; stdout; stderr |] and ours = ref [] in
  let connect standard =
    let input, output = pipe ~cloexec:true () in
    theirs.(standard) <- (if standard = stdin then input else output);
    ours := !ours @ [ (if standard = stdin then output else input) ]
  in
  let start () =
    List.iter connect piped;
    create_process_env program arguments variables theirs.(0) theirs.(1) theirs.(2)
  in
  let close_theirs () =
    Array.iteri (fun standard own -> if own <> standard then close own) theirs
  in
  match Fun.protect start ~finally:close_theirs with
  | process ->
      let channel standard descriptor : Obj.t = System.channel descriptor (standard = stdin) in
      let channels = List.map2 channel piped !ours in
      change_children (List.cons (List.hd channels, process));
      channels
  | exception failure ->
      List.iter close !ours;
      raise failure

let nth channels index = Obj.obj (List.nth channels index)

let open_process_args_in program arguments : in_channel =
  nth (open_piped [ stdout ] program arguments (environment ())) 0

let open_process_args_out program arguments : out_channel =
  nth (open_piped [ stdin ] program arguments (environment ())) 0

let open_process_args program arguments : in_channel * out_channel =
  let channels = open_piped [ stdout; stdin ] program arguments (environment ()) in
  (nth channels 0, nth channels 1)

let open_process_args_full program arguments variables : in_channel * out_channel * in_channel =
  let channels = open_piped [ stdout; stdin; stderr ] program arguments variables in
  (nth channels 0, nth channels 1, nth channels 2)

let open_process_in command = open_process_args_in shell (shell_arguments command)
let open_process_out command = open_process_args_out shell (shell_arguments command)
let open_process command = open_process_args shell (shell_arguments command)

let open_process_full command variables =
  open_process_args_full shell (shell_arguments command) variables

let process_of caller channel =
  try List.assq (Obj.repr channel) !children with Not_found -> fail EBADF caller ""

let process_in_pid channel = process_of "process_in_pid" channel
let process_out_pid channel = process_of "process_out_pid" channel
let process_pid (channel, _) = process_of "process_pid" channel
let process_full_pid (channel, _, _) = process_of "process_full_pid" channel

(* The process may have stopped reading, so a failure to flush is no error. *)
let close_piped caller first inputs outputs =
  let process = process_of caller first in
  change_children (List.remove_assq (Obj.repr first));
  List.iter close_in inputs;
  List.iter close_out_noerr outputs;
  status_of process

let close_process_in input = close_piped "close_process_in" input [ input ] []
let close_process_out output = close_piped "close_process_out" output [] [ output ]
let close_process (input, output) = close_piped "close_process" input [ input ] [ output ]

let close_process_full (input, output, errors) =
  close_piped "close_process_full" input [ input; errors ] [ output ]

(* Signals. The handler of one that these calls let in has run when they return. *)

let after_handlers result =
  Internal_signal.safe_point ();
  result

let kill process signal = after_handlers (check "kill" (System.kill process signal))
let sigprocmask command signals = after_handlers (System.mask command signals)
let sigsuspend blocked = after_handlers (check "sigsuspend" (System.await blocked))
let pause () = after_handlers (check "pause" (System.pause ()))
let alarm seconds = check "alarm" (System.alarm seconds)

(* Time *)

let time () = floor (gettimeofday ())
let gmtime seconds = check "gmtime" (System.date seconds false)
let localtime seconds = check "localtime" (System.date seconds true)
let mktime date = check "mktime" (System.mktime date)

(* The handler of a signal runs before the rest of the sleep. *)
let rec sleepf seconds = if seconds > 0. then sleepf (System.sleep seconds)
let sleep seconds = sleepf (float_of_int seconds)
let getitimer timer = check "getitimer" (System.timer timer None)
let setitimer timer state = check "setitimer" (System.timer timer (Some state))

(* Internet addresses *)

external string_of_inet_addr : inet_addr -> string = "%unix_print_host"

let inet_addr_of_string text =
  match System.parse_host text with Some host -> host | None -> failwith "inet_addr_of_string"

let inet_addr_any = "\000\000\000\000"
let inet_addr_loopback = "\127\000\000\001"
let inet6_addr_any = "\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000"
let inet6_addr_loopback = "\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\001"
let is_inet6_addr host = String.length host = 16

(* Sockets *)

let domain_of_sockaddr = function
  | ADDR_UNIX _ -> PF_UNIX
  | ADDR_INET (host, _) -> if is_inet6_addr host then PF_INET6 else PF_INET

let valid address =
  (match address with
  | ADDR_UNIX path -> check "" ~argument:path (System.check_address address)
  | ADDR_INET _ -> ());
  address

let socket ?(cloexec = false) domain kind protocol =
  inherited_unless cloexec (check "socket" (System.socket domain kind protocol))

let socketpair ?(cloexec = false) domain kind protocol =
  both_ends cloexec (check "socketpair" (System.socketpair domain kind protocol))

let accept ?(cloexec = false) listener =
  let client, address = check "accept" (System.accept listener) in
  (inherited_unless cloexec client, address)

let bind socket address = check "bind" (System.bind socket (valid address))
let connect socket address = check "connect" (System.connect socket (valid address))
let listen socket backlog = check "listen" (System.listen socket backlog)
let shutdown socket command = check "shutdown" (System.shutdown socket command)
let getsockname socket = check "getsockname" (System.socket_name socket ~of_peer:false)
let getpeername socket = check "getpeername" (System.socket_name socket ~of_peer:true)

let receive caller ~with_sender socket bytes start length flags =
  let call socket bytes start length = System.receive socket bytes start length flags ~with_sender in
  transfer caller call socket bytes start length

let recv socket bytes start length flags : int =
  receive "recv" ~with_sender:false socket bytes start length flags

let recvfrom socket bytes start length flags : int * sockaddr =
  receive "recvfrom" ~with_sender:true socket bytes start length flags

let transmit caller receiver socket bytes start length flags =
  let call socket bytes start length =
    System.send socket bytes start length flags (Option.map valid receiver)
  in
  transfer caller call socket bytes start length

let send socket bytes start length flags = transmit "send" None socket bytes start length flags

let sendto socket bytes start length flags receiver =
  transmit "sendto" (Some receiver) socket bytes start length flags

let send_substring socket text = send socket (Bytes.unsafe_of_string text)
let sendto_substring socket text = sendto socket (Bytes.unsafe_of_string text)
let get_option caller kind socket name = Option.get (check caller (System.get_option socket kind name))
let set_option caller kind socket name to_ = check caller (System.set_option socket kind name to_)
let getsockopt socket name = get_option "getsockopt" Flag socket name
let setsockopt socket name to_ = set_option "setsockopt" Flag socket name to_
let getsockopt_int socket name = get_option "getsockopt_int" Number socket name
let setsockopt_int socket name to_ = set_option "setsockopt_int" Number socket name to_
let getsockopt_optint socket name = get_option "getsockopt_optint" Linger socket name
let setsockopt_optint socket name to_ = set_option "setsockopt_optint" Linger socket name to_
let getsockopt_float socket name = get_option "getsockopt_float" Time socket name
let setsockopt_float socket name to_ = set_option "setsockopt_float" Time socket name to_

let getsockopt_error socket =
  match get_option "getsockopt_error" Number socket SO_ERROR with
  | 0 -> None
  | number -> Some (System.error number)

let open_connection address =
  let socket = socket ~cloexec:true (domain_of_sockaddr address) SOCK_STREAM 0 in
  match connect socket address with
  | () -> (in_channel_of_descr socket, out_channel_of_descr socket)
  | exception failure ->
      close socket;
      raise failure

let shutdown_connection input = shutdown (descr_of_in_channel input) SHUTDOWN_SEND

(* A grandchild serves each client, so that the server has no process to wait for. *)
let establish_server serve address =
  let listener = socket ~cloexec:true (domain_of_sockaddr address) SOCK_STREAM 0 in
  let serve_and_exit client =
    if fork () <> 0 then _exit 0;
    close listener;
    serve (in_channel_of_descr client) (out_channel_of_descr client);
    exit 0
  in
  setsockopt listener SO_REUSEADDR true;
  bind listener address;
  listen listener 5;
  while true do
    match accept ~cloexec:true listener with
    | exception Unix_error (EINTR, _, _) -> ()
    | client, _ ->
        let child = fork () in
        if child = 0 then serve_and_exit client;
        close client;
        ignore (status_of child)
  done

(* Hosts, protocols and services *)

let gethostbyname name = by_name (System.host ~is_address:false) name
let gethostbyaddr host = found (System.host host ~is_address:true)
let getprotobyname name = by_name System.protocol name
let getprotobynumber (number : int) = found (System.protocol number)
let getservbyport (port : int) protocol = by_name (System.service port) protocol

let getservbyname name protocol =
  if String.contains name '\000' then raise Not_found else by_name (System.service name) protocol

let getaddrinfo host service options =
  if String.contains (host ^ service) '\000' then []
  else List.rev (System.resolve host service options)

let getnameinfo address options = found (System.name_address (valid address) options)

(* Terminals *)

let tcgetattr terminal = check "tcgetattr" (System.terminal_get terminal)
let tcsetattr terminal moment state = check "tcsetattr" (System.terminal_set terminal moment state)
let tcsendbreak terminal duration = check "tcsendbreak" (System.terminal_break terminal duration)
let tcdrain terminal = check "tcdrain" (System.terminal_drain terminal)
let tcflush terminal queue = check "tcflush" (System.terminal_flush terminal queue)
let tcflow terminal action = check "tcflow" (System.terminal_flow terminal action)
