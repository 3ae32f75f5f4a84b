/* Preloaded into the program, it stands for a system with the faults that these variables name.
 *   NO_TMPFILE            the file system has no files without a name
 *   BAD_BYTES=FIRST:END   a read of a regular file that touches these bytes fails whole
 *   THREADS=N             only so many calls of pthread_create succeed */
#define _GNU_SOURCE
#undef _FORTIFY_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

int open(const char* path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  const int nameless = (flags & O_TMPFILE) == O_TMPFILE;
  const int mode = nameless || (flags & O_CREAT) != 0 ? va_arg(rest, int) : 0;
  va_end(rest);
  if (!nameless || getenv("NO_TMPFILE") == NULL) return (int)syscall(SYS_openat, AT_FDCWD, path, flags, mode);
  errno = EOPNOTSUPP;
  return -1;
}

ssize_t read(int descriptor, void* buffer, size_t size) {
  char* bad = getenv("BAD_BYTES");
  const long at = bad == NULL ? -1 : lseek(descriptor, 0, SEEK_CUR);
  if (at < 0 || at + (long)size <= strtol(bad, &bad, 10) || at >= strtol(bad + 1, NULL, 10))
    return syscall(SYS_read, descriptor, buffer, size);
  errno = EIO;
  return -1;
}

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*run)(void*), void* argument) {
  static _Atomic long calls;
  const char* most = getenv("THREADS");
  if (most != NULL && calls++ >= strtol(most, NULL, 10)) return EAGAIN;
  __typeof__(pthread_create)* real = dlsym(RTLD_NEXT, "pthread_create");
  return real(thread, attributes, run, argument);
}
