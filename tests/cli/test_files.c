/* Output files, `sfem check`, and the manual page. */
#include "command.h"

#include <dirent.h>
#include <sfem/reliability.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static const char margin[] = "sfem: 1\ntitle: Margin\nconstants: {m: 300}\n"
                             "variables:\n"
                             "  R: {distribution: lognormal, mean: m, cov: 0.2}\n"
                             "  S: {distribution: gumbel, mean: 100, std: 20}\n"
                             "limit_states: {g: R - S}\n"
                             "analysis: {method: form}\n";

static char folder[4096], contents[1 << 16];

/* Removes the folder, and returns the number of files that it held. */
static int leave_folder(void) {
    int count = 0;
    DIR *listing = opendir(".");
    ck_assert_ptr_nonnull(listing);
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        count += unlink(entry->d_name) == 0;
    closedir(listing);
    ck_assert(chdir("/") == 0 && rmdir(folder) == 0);
    return count;
}

static void enter_folder(void) {
    const char *place = getenv("TMPDIR");
    (void)snprintf(folder, sizeof folder, "%s/sfem-XXXXXX", place ? place : "/tmp");
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    use_text(margin);
}

static void put_file(const char *path, const char *text) {
    FILE *stream = fopen(path, "w");
    ck_assert(stream && fputs(text, stream) >= 0 && fclose(stream) == 0);
}

static const char *file(const char *path) {
    FILE *stream = fopen(path, "r");
    ck_assert_ptr_nonnull(stream);
    contents[fread(contents, 1, sizeof contents - 1, stream)] = '\0';
    (void)fclose(stream);
    return contents;
}

START_TEST(the_verdict_comes_first_and_the_terminal_gets_no_commands) {
    use_text(margin);
    SFEM(0, "run", STUDY);
    ck_assert_ptr_eq(strstr(printed, "Margin\n\nLimit state 'g' fails with a probability of "), printed);
    SFEM(2, "run", "a\x1b[2Jb");
    CONTAINS(complained, "a?[2Jb: cannot read");
}
END_TEST

START_TEST(check_gives_the_derived_parameters) {
    use_text(margin);
    SFEM(0, "check", STUDY, "--json", "--set", "m=150");
    CLOSE(json("variables/R/log_mean"), log(150 / sqrt(1.04)), 1e-14);
    CLOSE(json("variables/S/scale"), 20 * sqrt(6) / M_PI, 1e-14);
    CLOSE(json("limit_states/g/value"), 50, 1e-14);
    SFEM(0, "check", STUDY);
    CONTAINS(printed, "The study is valid.");
    CONTAINS(printed, "log_std = 0.1980422");
    use_example("corner-plate");
    SFEM(0, "check", STUDY);
    CONTAINS(printed, "81 nodes, 64 elements, 144 unknowns");
    edit("- {nodes: sheet.bottom, fix: [uy]}", "");
    SFEM(2, "check", STUDY);
    CONTAINS(complained, "mechanism");
    use_text(
        "sfem: 1\nvariables: {a: {distribution: normal, mean: 0, std: 1}, b: {distribution: normal, mean: 0, "
        "std: 1}, c: {distribution: normal, mean: 0, std: 1}}\n"
        "correlations: [[a, b, -0.9], [a, c, -0.9], [b, c, -0.9]]\n");
    SFEM(2, "check", STUDY, "--json");
}
END_TEST

START_TEST(files_replace_others_through_links_and_keep_their_modes) {
    enter_folder();
    put_file("old.csv", "old");
    ck_assert(chmod("old.csv", 0640) == 0 && symlink("old.csv", "link.csv") == 0);
    SFEM(0, "run", STUDY, "--csv", "link.csv", "--report=it's.html", "--export-samples", "30");
    CONTAINS(complained, "30 plain Monte Carlo samples, drawn for this file alone: form did not use them");
    CONTAINS(file("old.csv"), "sample,R,S,g\r\n0,");
    CONTAINS(file("it's.html"), "--csv link.csv &#39;--report=it&#39;\\&#39;&#39;s.html&#39;");
    CONTAINS(contents, "limit_states: {g: R - S}");
    struct stat found;
    ck_assert(lstat("old.csv", &found) == 0 && (found.st_mode & 0777U) == 0640);
    ck_assert_int_eq(leave_folder(), 3);
}
END_TEST

static const struct {
    const char *flags[3], *words;
} bad_files[] = {{{"--report=none/r.html"}, "--report: cannot write 'none/r.html': No such file"},
                 {{"--csv=."}, "Is a directory"},
                 {{"--csv="}, "cannot write ''"},
                 {{"--csv=s.yaml/x"}, "Not a directory"},
                 {{"--csv=-"}, "needs the name of a file"},
                 {{"--report=./s.yaml"}, "which is an input"},
                 {{"--report=a", "--csv=./a"}, "name the same file"},
                 {{"--vtu=a.vtu"}, "needs a model"},
                 {{"--sample=3"}, "for --vtu"},
                 {{"--csv=a", "--export-samples=0"}, "whole number from 1"}};

/* The run would take hours. */
START_TEST(a_bad_path_is_found_before_the_run) {
    enter_folder();
    put_file("s.yaml", margin);
    SFEM(2, "run", "s.yaml", "--method=mc", "--samples=1e13", bad_files[_i].flags[0], bad_files[_i].flags[1]);
    CONTAINS(complained, bad_files[_i].words);
    ck_assert_int_eq(leave_folder(), 1);
}
END_TEST

START_TEST(a_failed_write_leaves_the_old_file_and_the_results) {
    enter_folder();
    put_file("r.html", "old");
    ck_assert_int_eq(finish(start(ARGUMENTS("run", STUDY, "--csv=/dev/full"), -1, -1)), 2);
    CONTAINS(complained, "No space left");
    struct rlimit before;
    ck_assert(getrlimit(RLIMIT_FSIZE, &before) == 0 &&
              setrlimit(RLIMIT_FSIZE, &(struct rlimit){4096, before.rlim_max}) == 0);
    const pid_t child = start(ARGUMENTS("run", STUDY, "--report=r.html"), -1, -1);
    ck_assert(setrlimit(RLIMIT_FSIZE, &before) == 0);
    ck_assert_int_eq(finish(child), 2);
    CONTAINS(complained, "cannot write 'r.html': File too large");
    CONTAINS(printed, "Reliability index beta");
    ck_assert_str_eq(file("r.html"), "old");
    ck_assert_int_eq(leave_folder(), 1);
}
END_TEST

/* Each word of `text` that starts with `start` must stand in `other`. Returns their number. */
static int check_words(const char *text, const char *start, const char *before, const char *other) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyz-";
    int count = 0;
    for (text = strstr(text, start); text; text = strstr(text + 1, start), count++) {
        const char *rest = text + strlen(start);
        char word[64];
        const int length = snprintf(word, sizeof word, "%s%.*s", before, (int)strspn(rest, letters), rest);
        const char *found = strstr(other, word);
        while (found && strspn(found + length, letters) > 0)
            found = strstr(found + 1, word);
        ck_assert_msg(found, "'%s' is missing", word);
    }
    return count;
}

START_TEST(the_manuals_keep_in_step_with_the_flags) {
    use_text("");
    SFEM(0, "--help");
    ck_assert_int_gt(check_words(printed, "--", "--", file(SOURCE_ROOT "/docs/cli.md")), 20);
    char *kept = contents;
    for (const char *c = file(SOURCE_ROOT "/cli/sfem.1"); *c; c++)
        if (*c != '\\')
            *kept++ = *c;
    *kept = '\0';
    ck_assert_int_gt(check_words(printed, "\n  --", " --", contents), 20);
    ck_assert_int_gt(check_words(contents, "--", "--", printed), 20);
    ck_assert_int_gt(check_words(strstr(printed, "sfem run"), "\n  sfem ", ".B ", contents), 4);
    for (int32_t i = 0; sfem_method_name(i); i++)
        CONTAINS(contents, sfem_method_name(i));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_verdict_comes_first_and_the_terminal_gets_no_commands);
    tcase_add_test(tests, check_gives_the_derived_parameters);
    tcase_add_test(tests, files_replace_others_through_links_and_keep_their_modes);
    tcase_add_loop_test(tests, a_bad_path_is_found_before_the_run, 0, COUNT(bad_files));
    tcase_add_test(tests, a_failed_write_leaves_the_old_file_and_the_results);
    tcase_add_test(tests, the_manuals_keep_in_step_with_the_flags);
}
