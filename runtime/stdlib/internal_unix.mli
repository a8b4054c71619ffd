(** The types and the primitives of Unix. The primitives know the order of the constructors and
    fields of these types, and runtime/primitives/unix/unix.h says how they report failure. *)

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

type file_descr = int
type file_perm = int

type open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC | O_EXCL | O_NOCTTY
  | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE | O_CLOEXEC | O_KEEPEXEC

type seek_command = SEEK_SET | SEEK_CUR | SEEK_END
type lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK
type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK
type access_permission = R_OK | W_OK | X_OK | F_OK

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

type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
type wait_flag = WNOHANG | WUNTRACED
type sigprocmask_command = SIG_SETMASK | SIG_BLOCK | SIG_UNBLOCK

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
  tm_mon : int;
  tm_year : int;
  tm_wday : int;
  tm_yday : int;
  tm_isdst : bool;
}

type interval_timer = ITIMER_REAL | ITIMER_VIRTUAL | ITIMER_PROF
type interval_timer_status = { it_interval : float; it_value : float }

type inet_addr = string
type socket_domain = PF_UNIX | PF_INET | PF_INET6
type socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET
type sockaddr = ADDR_UNIX of string | ADDR_INET of inet_addr * int
type shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL
type msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK

type socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE | SO_OOBINLINE
  | SO_ACCEPTCONN | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT

type socket_int_option = SO_SNDBUF | SO_RCVBUF | SO_ERROR | SO_TYPE | SO_RCVLOWAT | SO_SNDLOWAT
type socket_optint_option = SO_LINGER
type socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO

(* The type of an option's name, and that of its value. *)
type (_, _) option_kind =
  | Flag : (socket_bool_option, bool) option_kind
  | Number : (socket_int_option, int) option_kind
  | Linger : (socket_optint_option, int option) option_kind
  | Time : (socket_float_option, float) option_kind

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

(* A negative integer for a failure, or else the result itself. *)
type 'a outcome

module System : sig
  external error : int -> error = "%unix_error"
  external error_name : error -> string = "%unix_error_name"
  external openfile : string -> open_flag list -> int -> int outcome = "%unix_open"
  external close : int -> unit outcome = "%unix_close"
  external fsync : int -> unit outcome = "%unix_fsync"
  external lock : int -> lock_command -> int -> unit outcome = "%unix_lock"
  external read : int -> bytes -> int -> int -> int outcome = "%unix_read"
  external write : int -> bytes -> int -> int -> int outcome = "%unix_write"
  external lseek : int -> int64 -> seek_command -> int64 outcome = "%unix_lseek"
  external dup : int -> int -> bool -> int outcome = "%unix_dup"
  external dup2 : int -> int -> int outcome = "%unix_dup2"
  external set_nonblock : int -> bool -> unit outcome = "%unix_set_nonblock"
  external set_cloexec : int -> bool -> unit outcome = "%unix_set_cloexec"
  external pipe : unit -> (int * int) outcome = "%unix_pipe"
  external select : int array -> float -> int outcome = "%unix_select"
  external stat : 'file -> bool -> 'large_stats outcome = "%unix_stat"
  external truncate : 'file -> int64 -> unit outcome = "%unix_truncate"
  external chmod : 'file -> int -> unit outcome = "%unix_chmod"
  external chown : 'file -> int -> int -> unit outcome = "%unix_chown"
  external utimes : string -> float -> float -> unit outcome = "%unix_utimes"
  external access : string -> access_permission list -> unit outcome = "%unix_access"
  external unlink : string -> unit outcome = "%unix_unlink"
  external rename : string -> string -> unit outcome = "%unix_rename"
  external link : string -> string -> bool -> unit outcome = "%unix_link"
  external symlink : string -> string -> unit outcome = "%unix_symlink"
  external mkfifo : string -> int -> unit outcome = "%unix_mkfifo"
  external readlink : string -> string outcome = "%unix_readlink"
  external realpath : string -> string outcome = "%unix_realpath"
  external mkdir : string -> int -> unit outcome = "%unix_mkdir"
  external rmdir : string -> unit outcome = "%unix_rmdir"
  external chdir : string -> unit outcome = "%unix_chdir"
  external opendir : string -> Obj.t outcome = "%unix_opendir"
  external readdir : Obj.t -> string option outcome = "%unix_readdir"
  external rewinddir : Obj.t -> unit outcome = "%unix_rewinddir"
  external closedir : Obj.t -> unit outcome = "%unix_closedir"
  external putenv : string -> string -> unit outcome = "%unix_putenv"
  external execve : string -> string array -> string array -> 'a outcome = "%unix_execve"

  external spawn : string -> string array -> string array -> int array -> int outcome
    = "%unix_spawn"

  external fork : unit -> int outcome = "%unix_fork"
  external waitpid : wait_flag list -> int -> (int * process_status) outcome = "%unix_waitpid"
  external kill : int -> int -> unit outcome = "%unix_kill"
  external alarm : int -> int outcome = "%unix_alarm"
  external pause : unit -> unit outcome = "%unix_pause"
  external mask : sigprocmask_command -> int list -> int list = "%signal_mask"
  external await : int list -> unit outcome = "%signal_await"
  external nice : int -> int option outcome = "%unix_nice"
  external setsid : unit -> int outcome = "%unix_setsid"
  external user : 'key -> passwd_entry option = "%unix_user"
  external group : 'key -> group_entry option = "%unix_group"
  external login : unit -> string outcome = "%unix_login"
  external groups : unit -> int array outcome = "%unix_groups"
  external identities : unit -> int array = "%unix_identities"
  external gethostname : unit -> string outcome = "%unix_gethostname"
  external sleep : float -> float = "%unix_sleep"
  external date : float -> bool -> tm outcome = "%unix_date"
  external mktime : tm -> (float * tm) outcome = "%unix_mktime"
  external channel : int -> bool -> 'channel = "%channel_of_descriptor"
  external descriptor : 'channel -> int = "%channel_descriptor"

  external timer : interval_timer -> interval_timer_status option -> interval_timer_status outcome
    = "%unix_timer"

  external map : int -> int64 -> bool -> 'kind -> 'layout -> int array -> 'a outcome = "%unix_map"
  external element_bytes : 'kind -> int = "%bigarray_element_bytes"
  external set_user : int -> unit outcome = "%unix_set_user"
  external set_group : int -> unit outcome = "%unix_set_group"
  external set_groups : int array -> unit outcome = "%unix_set_groups"
  external join_groups : string -> int -> unit outcome = "%unix_join_groups"
  external chroot : string -> unit outcome = "%unix_chroot"
  external check_address : sockaddr -> unit outcome = "%unix_check_address"
  external parse_host : string -> inet_addr option = "%unix_parse_host"
  external socket : socket_domain -> socket_type -> int -> int outcome = "%unix_socket"

  external socketpair : socket_domain -> socket_type -> int -> (int * int) outcome
    = "%unix_socketpair"

  external bind : int -> sockaddr -> unit outcome = "%unix_bind"
  external connect : int -> sockaddr -> unit outcome = "%unix_connect"
  external listen : int -> int -> unit outcome = "%unix_listen"
  external accept : int -> (int * sockaddr) outcome = "%unix_accept"
  external shutdown : int -> shutdown_command -> unit outcome = "%unix_shutdown"
  external socket_name : int -> of_peer:bool -> sockaddr outcome = "%unix_socket_name"

  external receive : int -> bytes -> int -> int -> msg_flag list -> with_sender:bool -> 'a outcome
    = "%unix_receive"

  external send : int -> bytes -> int -> int -> msg_flag list -> sockaddr option -> int outcome
    = "%unix_send"

  external get_option : int -> ('name, 'a) option_kind -> 'name -> 'a option outcome
    = "%unix_get_option"

  external set_option : int -> ('name, 'a) option_kind -> 'name -> 'a -> unit outcome
    = "%unix_set_option"

  external host : string -> is_address:bool -> host_entry option = "%unix_host"
  external protocol : 'key -> protocol_entry option = "%unix_protocol"
  external service : 'key -> string -> service_entry option = "%unix_service"
  external resolve : string -> string -> getaddrinfo_option list -> addr_info list = "%unix_resolve"

  external name_address : sockaddr -> getnameinfo_option list -> name_info option
    = "%unix_name_address"

  external terminal_get : int -> terminal_io outcome = "%unix_terminal_get"
  external terminal_set : int -> setattr_when -> terminal_io -> unit outcome = "%unix_terminal_set"
  external terminal_break : int -> int -> unit outcome = "%unix_terminal_break"
  external terminal_drain : int -> unit outcome = "%unix_terminal_drain"
  external terminal_flush : int -> flush_queue -> unit outcome = "%unix_terminal_flush"
  external terminal_flow : int -> flow_action -> unit outcome = "%unix_terminal_flow"
end
