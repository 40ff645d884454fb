/* Gives a harness every file in the folders named: its seeds, and what fuzzing has found. */
#include "tests/fuzz/fuzz.h"
#include "tests/support/support.h"

int main(int argc, char **argv) {
  guint count = 0;
  for (int i = 1; i < argc; i++) {
    g_autoptr(GPtrArray) paths = test_list_files(argv[i], "");
    for (guint k = 0; k < paths->len; k++, count++) {
      g_autofree char *bytes = NULL;
      gsize size = 0;
      g_print("%s\n", (const char *)paths->pdata[k]);
      g_assert_true(g_file_get_contents(paths->pdata[k], &bytes, &size, NULL));
      LLVMFuzzerTestOneInput((const uint8_t *)bytes, size);
    }
  }
  return count == 0;
}
