/* What the messages need of Windows, and the way from a DLL to its program. posix.c is the
 * counterpart of the first. */
#include <windows.h>

typedef void function(void);

/* The address of a name that the program exports, or else that libgfortran's DLL does. */
void *knotfit_shim_exported(const char *name) {
    HMODULE libgfortran = GetModuleHandleA("libgfortran-5.dll");
    FARPROC found = GetProcAddress(GetModuleHandleA(NULL), name);
    return (void *)(found || !libgfortran ? found : GetProcAddress(libgfortran, name));
}

/* A DLL's own `atexit` calls its handlers only when every other thread has been killed. So this
 * uses that of the C library's DLL, and keeps our code loaded until then. */
void knotfit_shim_at_exit(function *handler) {
#if defined(_UCRT) || defined(_MSC_VER)
    FARPROC add = GetProcAddress(GetModuleHandleA("ucrtbase.dll"), "_crt_atexit");
#else
    FARPROC add = GetProcAddress(GetModuleHandleA("msvcrt.dll"), "atexit");
#endif
    const DWORD pin = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN;
    HMODULE ours;
    if (add && GetModuleHandleExA(pin, (const char *)handler, &ours))
        ((int (*)(function *))(function *)add)(handler);
}

/* Here there is no telling, no fork, and no signal that could reach our thread. */

int knotfit_shim_in_formatted_statement(void) { return 0; }

void knotfit_shim_at_fork(function *before, function *in_parent, function *in_child) {
    (void)before, (void)in_parent, (void)in_child;
}

void knotfit_shim_block_signals(void) {}
void knotfit_shim_restore_signals(void) {}
int knotfit_shim_processor(void) { return -1; }
void knotfit_shim_stay_on(int processor) { (void)processor; }
