#include "test.h"

#include <png.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/error.h"
#include "util/file.h"
#include "util/png_file.h"

static char folder[32];

static int enter_new_folder(void **state)
{
    (void)state;
    strcpy(folder, "/tmp/jitpipe-test-XXXXXX");
    return !mkdtemp(folder) || chdir(folder);
}

/* Fails if a temporary file is left. */
static int remove_folder(void **state)
{
    (void)state;
    unlink("file");
    unlink("link");
    return rmdir(folder);
}

static void assert_file_holds(const char *path, const void *expected, size_t expected_size)
{
    size_t size = 0;
    char *bytes = file_read(path, &size);
    assert_int_equal(size, expected_size);
    assert_memory_equal(bytes, expected, size);
    assert_memory_equal(bytes + size, "", 1);
    free(bytes);
}

static void bytes_come_back(void **state)
{
    (void)state;
    static uint32_t words[50000];
    uint64_t seed = 1;
    for (size_t index = 0; index < COUNT_OF(words); index++)
        words[index] = random_word(&seed);
    assert_true(file_write("file", words, sizeof words));
    assert_file_holds("file", words, sizeof words);
    assert_true(file_write("file", "", 0));
    assert_file_holds("file", "", 0);
}

static void errors_name_file_and_cause(void **state)
{
    (void)state;
    size_t size;
    assert_null(file_read(".", &size));
    assert_string_equal(pipe_last_error()->message, "cannot read the file: Is a directory");
    assert_false(file_write("absent/file", "x", 1));
    assert_string_equal(pipe_last_error()->file, "absent/file");
    assert_non_null(strstr(pipe_last_error()->message, "No such file"));
}

static void links_and_permissions_stay(void **state)
{
    (void)state;
    assert_true(file_write("file", "old", 3));
    assert_false(chmod("file", 0604) || symlink("file", "link"));
    assert_true(file_write("link", "new", 3));
    assert_file_holds("file", "new", 3);
    struct stat status = {0};
    assert_int_equal(stat("file", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0604);
}

static void a_failed_write_keeps_the_old_file(void **state)
{
    (void)state;
    assert_true(file_write("file", "old", 3));
    struct rlimit saved;
    getrlimit(RLIMIT_FSIZE, &saved);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, saved.rlim_max});
    bool written = file_write("file", "too long", 8);
    setrlimit(RLIMIT_FSIZE, &saved);
    assert_false(written);
    assert_file_holds("file", "old", 3);
}

static void a_pipe_is_written_in_place(void **state)
{
    (void)state;
    int ends[2];
    char path[32];
    assert_int_equal(pipe(ends), 0);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    assert_true(file_write(path, "piped", 5));
    close(ends[1]);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    assert_file_holds(path, "piped", 5);
    close(ends[0]);
}

static void png_keeps_every_bit(void **state)
{
    (void)state;
    uint8_t pixels[7][13][4], decoded[sizeof pixels];
    uint64_t seed = 1;
    for (size_t index = 0; index < sizeof pixels; index++)
        ((uint8_t *)pixels)[index] = (uint8_t)random_word(&seed);
    assert_true(png_file_write("file", 13, 7, (uint8_t *)pixels));
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&image, "file"));
    assert_true(image.width == 13 && image.height == 7 && image.format == PNG_FORMAT_RGBA);
    assert_true(png_image_finish_read(&image, NULL, decoded, 0, NULL));
    assert_memory_equal(decoded, pixels, sizeof pixels);
}

#define IN_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_new_folder, remove_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(bytes_come_back),
        IN_FOLDER(errors_name_file_and_cause),
        IN_FOLDER(links_and_permissions_stay),
        IN_FOLDER(a_failed_write_keeps_the_old_file),
        IN_FOLDER(a_pipe_is_written_in_place),
        IN_FOLDER(png_keeps_every_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
