/* Protects some bytes into a file, damages it, and checks it as a stream. */
#include <stdio.h>
#include <stdlib.h>
#include <tannery/tannery.h>

static int read_file(void* file, uint8_t* buffer, size_t size, size_t* count) {
  *count = fread(buffer, 1, size, file);
  return ferror(file) ? TANNERY_IO_FAILED : TANNERY_IO_OK;
}

static int write_file(void* file, uint64_t offset, const uint8_t* bytes, size_t size) {
  (void)offset; /* each write follows the last */
  return fwrite(bytes, 1, size, file) == size ? TANNERY_IO_OK : TANNERY_IO_FAILED;
}

int main(void) {
  FILE* data = tmpfile();
  FILE* container = tmpfile();
  if (data == NULL || container == NULL) abort();
  for (int line = 0; line < 10000; ++line) fprintf(data, "line %04d\n", line);
  rewind(data);

  tannery_recovery* found = NULL;
  if (tannery_protect_stream(NULL, NULL, read_file, data, write_file, container) == TANNERY_OK) {
    fseek(container, 50000, SEEK_SET);
    fputs("a scratch", container);
    rewind(container);
    tannery_recover_stream(NULL, read_file, container, NULL, NULL, 0, &found);
  }
  if (found == NULL) {
    fprintf(stderr, "%s\n", tannery_last_error());
    return 1;
  }
  printf("%llu bytes, %zu damaged ranges\n", (unsigned long long)found->size, found->damaged_count);
  tannery_recovery_free(found);
  return 0;
}
