/* Stubs that release the runtime lock, call back from threads of their own, and use addresses. */
#include <pthread.h>
#include <unistd.h>

#include <caml/alloc.h>
#include <caml/callback.h>
#include <caml/fail.h>
#include <caml/memory.h>
#include <caml/socketaddr.h>
#include <caml/threads.h>

value fail_after_byte(value descriptor, value message) {
    CAMLparam1(message);
    char byte;
    caml_release_runtime_system();
    ssize_t count = read(Int_val(descriptor), &byte, 1);
    caml_acquire_runtime_system();
    if (count == 1)
        caml_failwith_value(message);
    CAMLreturn(Val_unit);
}

static void *call_back(void *number) {
    int was_new = caml_c_thread_register(), is_new = caml_c_thread_register();
    for (int round = 0; round < 20 && was_new && !is_new; round++) {
        caml_acquire_runtime_system();
        caml_callback(*caml_named_value("visit"), Val_int(*(int *)number));
        caml_release_runtime_system();
    }
    caml_c_thread_unregister();
    return NULL;
}

value run_c_threads(value kept) {
    CAMLparam1(kept);
    pthread_t threads[3];
    int numbers[3] = {1, 10, 100};
    caml_release_runtime_system();
    for (int i = 0; i < 3; i++)
        pthread_create(&threads[i], NULL, call_back, &numbers[i]);
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], NULL);
    caml_acquire_runtime_system();
    CAMLreturn(kept);
}

value next_port(value sockaddr) {
    union sock_addr_union address;
    socklen_param_type length;
    get_sockaddr(sockaddr, &address, &length);
    address.s_inet.sin_port = htons(ntohs(address.s_inet.sin_port) + 1);
    return alloc_sockaddr(&address, length, -1);
}
