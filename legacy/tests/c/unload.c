/* Loads the Fortran library argv[1], calls it and unloads it, and outlives any thread of ours. */
#include <dlfcn.h>
#include <unistd.h>

int main(int argc, char **argv) {
    for (int i = 0; i < 20; i++) {
        void *library = argc > 1 ? dlopen(argv[1], RTLD_NOW) : NULL;
        if (!library) return 1;
        ((void (*)(void))dlsym(library, "plugin_"))();
        if (dlclose(library)) return 2;
    }
    return usleep(300000);
}
