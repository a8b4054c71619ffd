(** System calls for time, the environment, files, directories, processes, sockets and terminals.
    Each is named after its counterpart in POSIX, and raises [Unix_error] when that fails. *)

type error =
  | E2BIG | EACCES | EAGAIN | EBADF | EBUSY | ECHILD | EDEADLK | EDOM | EEXIST | EFAULT | EFBIG
  | EINTR | EINVAL | EIO | EISDIR | EMFILE | EMLINK | ENAMETOOLONG | ENFILE | ENODEV | ENOENT
  | ENOEXEC | ENOLCK | ENOMEM | ENOSPC | ENOSYS | ENOTDIR | ENOTEMPTY | ENOTTY | ENXIO | EPERM
  | EPIPE | ERANGE | EROFS | ESPIPE | ESRCH | EXDEV | EWOULDBLOCK | EINPROGRESS | EALREADY
  | ENOTSOCK | EDESTADDRREQ | EMSGSIZE | EPROTOTYPE | ENOPROTOOPT | EPROTONOSUPPORT
  | ESOCKTNOSUPPORT | EOPNOTSUPP | EPFNOSUPPORT | EAFNOSUPPORT | EADDRINUSE | EADDRNOTAVAIL
  | ENETDOWN | ENETUNREACH | ENETRESET | ECONNABORTED | ECONNRESET | ENOBUFS | EISCONN | ENOTCONN
  | ESHUTDOWN | ETOOMANYREFS | ETIMEDOUT | ECONNREFUSED | EHOSTDOWN | EHOSTUNREACH | ELOOP
  | EOVERFLOW
  | EUNKNOWNERR of int

exception Unix_error of error * string * string
(** The error, the function, and its string argument if it has one. *)

val error_message : error -> string

val handle_unix_error : ('a -> 'b) -> 'a -> 'b
(** Applies a function. On [Unix_error] it prints a message and exits with code 2. *)

(** {1 The environment} *)

val environment : unit -> string array
val unsafe_environment : unit -> string array
val getenv : string -> string
val unsafe_getenv : string -> string
val putenv : string -> string -> unit
val getpid : unit -> int
val getppid : unit -> int
val getuid : unit -> int
val geteuid : unit -> int
val getgid : unit -> int
val getegid : unit -> int
val gethostname : unit -> string

(** {1 Users and groups} A search that fails raises [Not_found]. *)

type passwd_entry = {
  pw_name : string;
  pw_passwd : string;
  pw_uid : int;
  pw_gid : int;
  pw_gecos : string;
  pw_dir : string;
  pw_shell : string;
}

type group_entry = { gr_name : string; gr_passwd : string; gr_gid : int; gr_mem : string array }

val getpwnam : string -> passwd_entry
val getpwuid : int -> passwd_entry
val getgrnam : string -> group_entry
val getgrgid : int -> group_entry
val getlogin : unit -> string
val getgroups : unit -> int array
val setuid : int -> unit
val setgid : int -> unit
val setgroups : int array -> unit
val initgroups : string -> int -> unit

(** {1 Descriptors} *)

type file_descr

val stdin : file_descr
val stdout : file_descr
val stderr : file_descr

type open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC | O_EXCL | O_NOCTTY
  | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE | O_CLOEXEC | O_KEEPEXEC

type file_perm = int
type seek_command = SEEK_SET | SEEK_CUR | SEEK_END

val openfile : string -> open_flag list -> file_perm -> file_descr
val close : file_descr -> unit
val fsync : file_descr -> unit
val read : file_descr -> bytes -> int -> int -> int

val write : file_descr -> bytes -> int -> int -> int
(** Repeats until all is written, where [single_write] tries once. *)

val single_write : file_descr -> bytes -> int -> int -> int
val write_substring : file_descr -> string -> int -> int -> int
val single_write_substring : file_descr -> string -> int -> int -> int

val read_bigarray :
  file_descr -> (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> int [@@after "4.13"]

val write_bigarray :
  file_descr -> (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> int [@@after "4.13"]

val single_write_bigarray :
  file_descr -> (_, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  int -> int -> int [@@after "4.13"]

val lseek : file_descr -> int -> seek_command -> int
val isatty : file_descr -> bool
val dup : ?cloexec:bool -> file_descr -> file_descr
val dup2 : ?cloexec:bool -> file_descr -> file_descr -> unit
val set_nonblock : file_descr -> unit
val clear_nonblock : file_descr -> unit
val set_close_on_exec : file_descr -> unit
val clear_close_on_exec : file_descr -> unit

type lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK

val lockf : file_descr -> lock_command -> int -> unit
(** Acts on that many bytes from the current position, or on all the rest if it is 0. *)

val pipe : ?cloexec:bool -> unit -> file_descr * file_descr
(** The end to read, and the end to write. *)

val select :
  file_descr list ->
  file_descr list ->
  file_descr list ->
  float ->
  file_descr list * file_descr list * file_descr list
(** Those ready for input, for output and with an exceptional condition. A negative time waits for
    ever. *)

val in_channel_of_descr : file_descr -> in_channel
val out_channel_of_descr : file_descr -> out_channel
val descr_of_in_channel : in_channel -> file_descr
val descr_of_out_channel : out_channel -> file_descr

(** {1 Files} *)

type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK

type stats = {
  st_dev : int;
  st_ino : int;
  st_kind : file_kind;
  st_perm : file_perm;
  st_nlink : int;
  st_uid : int;
  st_gid : int;
  st_rdev : int;
  st_size : int;
  st_atime : float;
  st_mtime : float;
  st_ctime : float;
}

type access_permission = R_OK | W_OK | X_OK | F_OK

val stat : string -> stats
val lstat : string -> stats
val fstat : file_descr -> stats
val truncate : string -> int -> unit
val ftruncate : file_descr -> int -> unit
val chmod : string -> file_perm -> unit
val fchmod : file_descr -> file_perm -> unit
val chown : string -> int -> int -> unit
val fchown : file_descr -> int -> int -> unit

val utimes : string -> float -> float -> unit
(** The times of access and of change. Two zeros mean now. *)

val umask : int -> int
val access : string -> access_permission list -> unit
val unlink : string -> unit
val rename : string -> string -> unit
val link : ?follow:bool -> string -> string -> unit
val symlink : ?to_dir:bool -> string -> string -> unit
val has_symlink : unit -> bool
val readlink : string -> string
val realpath : string -> string
val mkfifo : string -> file_perm -> unit

val map_file :
  file_descr -> ?pos:int64 -> ('a, 'b) Bigarray.kind -> 'c Bigarray.layout -> bool -> int array ->
  ('a, 'b, 'c) Bigarray.Genarray.t
(** The file from [pos] on, as a bigarray. Writes reach the file if the Boolean is true. A slowest
    dimension of -1 is taken from the size of the file, and a file that is too short grows. *)

(** The same with sizes of type [int64]. *)
module LargeFile : sig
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

  val lseek : file_descr -> int64 -> seek_command -> int64
  val truncate : string -> int64 -> unit
  val ftruncate : file_descr -> int64 -> unit
  val stat : string -> stats
  val lstat : string -> stats
  val fstat : file_descr -> stats
end

(** {1 Directories} *)

type dir_handle

val mkdir : string -> file_perm -> unit
val rmdir : string -> unit
val chdir : string -> unit
val chroot : string -> unit
val getcwd : unit -> string
val opendir : string -> dir_handle

val readdir : dir_handle -> string
(** Raises [End_of_file] after the last name. *)

val rewinddir : dir_handle -> unit
val closedir : dir_handle -> unit

(** {1 Processes} Signals are numbered as in [Sys]. *)

type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
type wait_flag = WNOHANG | WUNTRACED

val execv : string -> string array -> 'a
val execve : string -> string array -> string array -> 'a
val execvp : string -> string array -> 'a
val execvpe : string -> string array -> string array -> 'a
val fork : unit -> int
val wait : unit -> int * process_status
val waitpid : wait_flag list -> int -> int * process_status
val system : string -> process_status
val _exit : int -> 'a
val kill : int -> int -> unit
val pause : unit -> unit
val nice : int -> int
val setsid : unit -> int

type sigprocmask_command = SIG_SETMASK | SIG_BLOCK | SIG_UNBLOCK

val sigprocmask : sigprocmask_command -> int list -> int list
(** Gives the signals that were blocked before. *)

val sigpending : unit -> int list
val sigsuspend : int list -> unit

val create_process : string -> string array -> file_descr -> file_descr -> file_descr -> int
(** Starts a program from the PATH with these three as its standard descriptors. *)

val create_process_env :
  string -> string array -> string array -> file_descr -> file_descr -> file_descr -> int

(** {1 Processes behind channels} A command goes to the shell; with [args], a program is started
    directly. The channels lead from the standard output, to the standard input, and from the
    standard error. Closing them waits for the process. *)

val open_process_in : string -> in_channel
val open_process_out : string -> out_channel
val open_process : string -> in_channel * out_channel
val open_process_full : string -> string array -> in_channel * out_channel * in_channel
val open_process_args_in : string -> string array -> in_channel
val open_process_args_out : string -> string array -> out_channel
val open_process_args : string -> string array -> in_channel * out_channel

val open_process_args_full :
  string -> string array -> string array -> in_channel * out_channel * in_channel

val process_in_pid : in_channel -> int
val process_out_pid : out_channel -> int
val process_pid : in_channel * out_channel -> int
val process_full_pid : in_channel * out_channel * in_channel -> int
val close_process_in : in_channel -> process_status
val close_process_out : out_channel -> process_status
val close_process : in_channel * out_channel -> process_status
val close_process_full : in_channel * out_channel * in_channel -> process_status

(** {1 Time} It is in seconds, and a date counts them from the start of 1970. *)

type process_times = {
  tms_utime : float;
  tms_stime : float;
  tms_cutime : float;
  tms_cstime : float;
}

type tm = {
  tm_sec : int;
  tm_min : int;
  tm_hour : int;
  tm_mday : int;
  tm_mon : int;  (** from 0 *)
  tm_year : int;  (** from 1900 *)
  tm_wday : int;  (** from 0 for Sunday *)
  tm_yday : int;
  tm_isdst : bool;
}

type interval_timer = ITIMER_REAL | ITIMER_VIRTUAL | ITIMER_PROF
type interval_timer_status = { it_interval : float; it_value : float }

val time : unit -> float
(** Whole seconds, where [gettimeofday] has microseconds. *)

val gettimeofday : unit -> float
val gmtime : float -> tm
val localtime : float -> tm

val mktime : tm -> float * tm
(** Reads a local time, and also gives it with each field in range. *)

val sleep : int -> unit
val sleepf : float -> unit
val alarm : int -> int
val times : unit -> process_times
val getitimer : interval_timer -> interval_timer_status
val setitimer : interval_timer -> interval_timer_status -> interval_timer_status

(** {1 Internet addresses} *)

type inet_addr

val inet_addr_of_string : string -> inet_addr
(** Reads the digits of an address of either version. Raises [Failure] for anything else. *)

val string_of_inet_addr : inet_addr -> string
val inet_addr_any : inet_addr
val inet_addr_loopback : inet_addr
val inet6_addr_any : inet_addr
val inet6_addr_loopback : inet_addr
val is_inet6_addr : inet_addr -> bool

(** {1 Sockets} *)

type socket_domain = PF_UNIX | PF_INET | PF_INET6
type socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET
type sockaddr = ADDR_UNIX of string | ADDR_INET of inet_addr * int
type shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL
type msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK

val domain_of_sockaddr : sockaddr -> socket_domain

val socket : ?cloexec:bool -> socket_domain -> socket_type -> int -> file_descr
(** The integer is a protocol, or 0 for the usual one. *)

val socketpair : ?cloexec:bool -> socket_domain -> socket_type -> int -> file_descr * file_descr
val accept : ?cloexec:bool -> file_descr -> file_descr * sockaddr
val bind : file_descr -> sockaddr -> unit
val connect : file_descr -> sockaddr -> unit
val listen : file_descr -> int -> unit
val shutdown : file_descr -> shutdown_command -> unit
val getsockname : file_descr -> sockaddr
val getpeername : file_descr -> sockaddr
val recv : file_descr -> bytes -> int -> int -> msg_flag list -> int
val recvfrom : file_descr -> bytes -> int -> int -> msg_flag list -> int * sockaddr
val send : file_descr -> bytes -> int -> int -> msg_flag list -> int
val send_substring : file_descr -> string -> int -> int -> msg_flag list -> int
val sendto : file_descr -> bytes -> int -> int -> msg_flag list -> sockaddr -> int
val sendto_substring : file_descr -> string -> int -> int -> msg_flag list -> sockaddr -> int

val open_connection : sockaddr -> in_channel * out_channel
(** Both channels are on one descriptor. *)

val shutdown_connection : in_channel -> unit
(** Tells the other end that nothing more will be sent. *)

val establish_server : (in_channel -> out_channel -> unit) -> sockaddr -> unit
(** Serves each connection in a new process, and never returns. *)

(** {1 Options of sockets} *)

type socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE | SO_OOBINLINE
  | SO_ACCEPTCONN | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT

type socket_int_option = SO_SNDBUF | SO_RCVBUF | SO_ERROR | SO_TYPE | SO_RCVLOWAT | SO_SNDLOWAT
type socket_optint_option = SO_LINGER
type socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO

val getsockopt : file_descr -> socket_bool_option -> bool
val setsockopt : file_descr -> socket_bool_option -> bool -> unit
val getsockopt_int : file_descr -> socket_int_option -> int
val setsockopt_int : file_descr -> socket_int_option -> int -> unit
val getsockopt_optint : file_descr -> socket_optint_option -> int option
val setsockopt_optint : file_descr -> socket_optint_option -> int option -> unit
val getsockopt_float : file_descr -> socket_float_option -> float
val setsockopt_float : file_descr -> socket_float_option -> float -> unit

val getsockopt_error : file_descr -> error option
(** Takes the error that is waiting on a socket. *)

(** {1 Hosts, protocols and services} A search that fails raises [Not_found]. *)

type host_entry = {
  h_name : string;
  h_aliases : string array;
  h_addrtype : socket_domain;
  h_addr_list : inet_addr array;
}

type protocol_entry = { p_name : string; p_aliases : string array; p_proto : int }
type service_entry = { s_name : string; s_aliases : string array; s_port : int; s_proto : string }

type addr_info = {
  ai_family : socket_domain;
  ai_socktype : socket_type;
  ai_protocol : int;
  ai_addr : sockaddr;
  ai_canonname : string;
}

type getaddrinfo_option =
  | AI_FAMILY of socket_domain
  | AI_SOCKTYPE of socket_type
  | AI_PROTOCOL of int
  | AI_NUMERICHOST | AI_CANONNAME | AI_PASSIVE

type name_info = { ni_hostname : string; ni_service : string }
type getnameinfo_option = NI_NOFQDN | NI_NUMERICHOST | NI_NAMEREQD | NI_NUMERICSERV | NI_DGRAM

val gethostbyname : string -> host_entry
val gethostbyaddr : inet_addr -> host_entry
val getprotobyname : string -> protocol_entry
val getprotobynumber : int -> protocol_entry
val getservbyname : string -> string -> service_entry
val getservbyport : int -> string -> service_entry

val getaddrinfo : string -> string -> getaddrinfo_option list -> addr_info list
(** Takes a host and a service, either of which may be empty. A failure gives the empty list. *)

val getnameinfo : sockaddr -> getnameinfo_option list -> name_info

(** {1 Terminals} *)

type terminal_io = {
  mutable c_ignbrk : bool; mutable c_brkint : bool; mutable c_ignpar : bool;
  mutable c_parmrk : bool; mutable c_inpck : bool; mutable c_istrip : bool;
  mutable c_inlcr : bool; mutable c_igncr : bool; mutable c_icrnl : bool;
  mutable c_ixon : bool; mutable c_ixoff : bool; mutable c_opost : bool;
  mutable c_obaud : int; mutable c_ibaud : int; mutable c_csize : int;
  mutable c_cstopb : int; mutable c_cread : bool; mutable c_parenb : bool;
  mutable c_parodd : bool; mutable c_hupcl : bool; mutable c_clocal : bool;
  mutable c_isig : bool; mutable c_icanon : bool; mutable c_noflsh : bool;
  mutable c_echo : bool; mutable c_echoe : bool; mutable c_echok : bool;
  mutable c_echonl : bool; mutable c_vintr : char; mutable c_vquit : char;
  mutable c_verase : char; mutable c_vkill : char; mutable c_veof : char;
  mutable c_veol : char; mutable c_vmin : int; mutable c_vtime : int;
  mutable c_vstart : char; mutable c_vstop : char;
}

type setattr_when = TCSANOW | TCSADRAIN | TCSAFLUSH
type flush_queue = TCIFLUSH | TCOFLUSH | TCIOFLUSH
type flow_action = TCOOFF | TCOON | TCIOFF | TCION

val tcgetattr : file_descr -> terminal_io
val tcsetattr : file_descr -> setattr_when -> terminal_io -> unit
val tcsendbreak : file_descr -> int -> unit
val tcdrain : file_descr -> unit
val tcflush : file_descr -> flush_queue -> unit
val tcflow : file_descr -> flow_action -> unit
