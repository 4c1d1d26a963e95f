/* The file of a knowledge base. format-1.classes was written by a separate program from the format's
 * definition, and every later version must read it. */
#include "bars.h"
#include "support/study.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#define FIXTURE SOURCE_ROOT "/tests/classes/format-1.classes"
#define BARS_STUDY LOADS(1, 0) BARS "limit_states: {g: 4 - a - b}\n"

enum { ROOM = 2048 };

static char folder[64], path[96], original[ROOM];
static sfem_classes *classes;

static void load(const char *name, char text[ROOM]) {
    FILE *file = fopen(name, "rb");
    ck_assert(file);
    text[fread(text, 1, ROOM - 1, file)] = '\0';
    ck_assert_int_eq(fclose(file), 0);
}

static void store(const char *text, size_t length) {
    (void)unlink(path);
    FILE *file = fopen(path, "wb");
    ck_assert(file && fwrite(text, 1, length, file) == length && fclose(file) == 0);
}

static void check_unchanged(void) {
    char text[ROOM];
    load(path, text);
    ck_assert_str_eq(text, original);
}

static void enter_folder(void) {
    (void)snprintf(folder, sizeof folder, "/tmp/sfem-classes-XXXXXX");
    ck_assert(mkdtemp(folder));
    (void)snprintf(path, sizeof path, "%s/base", folder);
    load(FIXTURE, original);
    classes = NULL;
}

/* It fails if a draft was left behind. */
static void leave_folder(void) {
    sfem_classes_destroy(classes);
    (void)unlink(path);
    ck_assert_int_eq(rmdir(folder), 0);
}

START_TEST(format_1_is_read_and_written_unchanged) {
    sfem_match *match = NULL;
    const char *name = NULL;
    enter_folder();
    OK(sfem_classes_read_file(context, FIXTURE, &classes));
    OK(sfem_classes_write_file(context, classes, path));
    check_unchanged();
    STUDY(BARS_STUDY);
    OK(solve_at("B", 9));
    OK(sfem_classes_match_solution(classes, problem, solution, &match));
    OK(sfem_match_get_class(match, &name));
    ck_assert_str_eq(name, "second bar");
    sfem_match_destroy(match);
    leave_folder();
}
END_TEST

START_TEST(shapes_come_back_bit_for_bit) {
    const char *label = "b\xC3\xBC\xC2\xA0 \xE2\x88\x92 #1", *name = NULL;
    double values[12] = {NAN, -0.0, 5e-324, 1e-300};
    const double *before = NULL, *after = NULL;
    int64_t count = 0;
    uint64_t state = 1;
    sfem_classes *again = NULL;
    for (int i = 4; i < 12; i++)
        values[i] = random_between(&state, -1.9, 1.9);
    enter_folder();
    OK(sfem_classes_create_for_nodes(context, _i, 2, (int64_t[]){INT64_MAX, 3}, 0.1, &classes));
    OK(sfem_classes_add(classes, label, 12, values));
    OK(sfem_classes_write_file(context, classes, path));
    load(path, original);
    OK(sfem_classes_read_file(context, path, &again));
    OK(sfem_classes_get_record(classes, 0, &name, &count, &before));
    OK(sfem_classes_get_record(again, 0, &name, &count, &after));
    ck_assert_str_eq(name, label);
    ck_assert_mem_eq(before, after, sizeof values);
    OK(sfem_classes_write_file(context, again, path));
    check_unchanged();
    sfem_classes_destroy(again);
    leave_folder();
}
END_TEST

START_TEST(a_file_that_is_cut_anywhere_is_refused) {
    enter_folder();
    for (size_t length = 0; length + 1 < strlen(original); length++) {
        store(original, length);
        REFUSED(sfem_classes_read_file(context, path, &classes), length < 12 ? "not a knowledge base" : path);
    }
    CONTAINS(sfem_context_get_error(context), "base:17: the file is cut short");
    leave_folder();
}
END_TEST

static const char *const damages[][3] = {
    {"classes 1", "classes 2", "base:1: the knowledge base has format 2"},
    {"sfem-classes", "sfem:", "base:1: this is not a knowledge base"},
    {"weights 2", "weights 99999999999", "base:3: 99999999999 is over the limit"},
    {"weights 2", "weights 9999999", "base:3: the file is cut short"},
    {"0.5 b", "0.5", "base:5: the line lacks its name"},
    {"0.75", "0,75", "base:7: the file is damaged: expected a number, not '0,75'"},
    {"none second", "none first", "base:11: the class 'first bar' is listed twice"},
    {"none second", "none other", "base:15: 'second bar' is not among"},
    {"-1.5", "-1.6", "base:15: the file is damaged: the values of this record"},
    {"records 2", "records 1", "base:15: the file is damaged: expected 'end'"},
    {"end", "end\nmore", "base:18: there is more"}};

START_TEST(damage_is_refused_with_its_line) {
    char text[2 * ROOM];
    enter_folder();
    const char *at = strstr(original, damages[_i][0]);
    (void)snprintf(text, sizeof text, "%.*s%s%s", (int)(at - original), original, damages[_i][1],
                   at + strlen(damages[_i][0]));
    store(text, strlen(text));
    REFUSED(sfem_classes_read_file(context, path, &classes), damages[_i][2]);
    leave_folder();
}
END_TEST

START_TEST(an_editor_may_change_the_line_ends) {
    char text[2 * ROOM] = "\xEF\xBB\xBF";
    size_t length = 3;
    enter_folder();
    for (const char *c = original; *c; c++) {
        if (*c == '\n')
            text[length++] = '\r';
        text[length++] = *c;
    }
    store(text, length);
    OK(sfem_classes_read_file(context, path, &classes));
    OK(sfem_classes_write_file(context, classes, path));
    check_unchanged();
    leave_folder();
}
END_TEST

/* A limit on the size of files stands for a full disk. */
START_TEST(a_failed_save_leaves_the_old_file) {
    struct rlimit usual;
    enter_folder();
    store(original, strlen(original));
    OK(sfem_classes_read_file(context, path, &classes));
    OK(sfem_classes_add_class(classes, "new"));
    ck_assert(getrlimit(RLIMIT_FSIZE, &usual) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    const int limited = setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});
    const sfem_status status = sfem_classes_write_file(context, classes, path);
    ck_assert(setrlimit(RLIMIT_FSIZE, &usual) == 0 && limited == 0);
    FAILS(status, SFEM_ERROR_FILE, "base: cannot write the file");
    check_unchanged();
    FAILS(sfem_classes_write_file(context, classes, folder), SFEM_ERROR_FILE, "not a regular file");
    leave_folder();
}
END_TEST

START_TEST(saving_keeps_links_and_permissions) {
    char link[128];
    struct stat found;
    enter_folder();
    store("old", 3);
    (void)snprintf(link, sizeof link, "%s/link", folder);
    ck_assert(chmod(path, 0640) == 0 && symlink("base", link) == 0);
    OK(sfem_classes_read_file(context, FIXTURE, &classes));
    OK(sfem_classes_write_file(context, classes, link));
    check_unchanged();
    ck_assert(stat(path, &found) == 0 && (found.st_mode & 0777U) == 0640 && unlink(link) == 0);
    leave_folder();
}
END_TEST

/* It lies in the folder, and has these keys in its classes. */
static sfem_study *open_study(const char *keys) {
    char text[ROOM], name[128];
    sfem_study *study = NULL;
    (void)snprintf(name, sizeof name, "%s/s.yaml", folder);
    const int length = snprintf(text, sizeof text,
                                "sfem: 1\n" BARS_STUDY "classes: {limit_state: g, %s, " PROTOTYPES "}", keys);
    OK(sfem_study_read_text(context, name, text, length, 0, NULL, NULL, &study));
    return study;
}

static int32_t name_it(void *user, sfem_match *match) {
    (void)user;
    return sfem_match_set_class(match, "both") == SFEM_OK ? 0 : -1;
}

START_TEST(a_study_saves_only_when_asked_and_with_what_it_has_learnt) {
    sfem_classes *own = NULL;
    int64_t count = 0;
    const char *const *names = NULL;
    const double *severities = NULL;
    enter_folder();
    before_tear_down = close_study;
    sfem_study *study = open_study("pattern: displacements, save: base");
    OK(sfem_study_get_problem(study, &problem));
    OK(sfem_study_get_analysis(study, &analysis));
    OK(sfem_problem_get_classes(problem, "g", &own));
    OK(sfem_classes_set_callback(own, name_it, NULL));
    OK(run_mc(4000, 0));
    ck_assert_int_ne(access(path, F_OK), 0);
    store(strcpy(original, "notes"), 5);
    REFUSED(sfem_study_save_classes(study), "only a sound knowledge base is replaced");
    check_unchanged();
    ck_assert_int_eq(unlink(path), 0);
    OK(sfem_study_save_classes(study));
    sfem_study_destroy(study);
    OK(sfem_classes_read_file(context, path, &classes));
    OK(sfem_classes_get_classes(classes, &count, &names, &severities));
    ck_assert_int_eq(count, 3);
    ck_assert_str_eq(names[2], "both");
    ck_assert_int_eq(sfem_study_save_classes(NULL), SFEM_ERROR_INPUT);
    REFUSED(read_text(BARS_STUDY
                      "systems: {s: {series: [g]}}\nclasses: [{limit_state: g, file: %s, save: x}, "
                      "{limit_state: s, file: %s, save: x}]",
                      path, path),
            "the classes of 'g' are saved to that file");
    leave_folder();
}
END_TEST

START_TEST(a_study_saves_and_reads_its_base) {
    enter_folder();
    STUDY(BARS_STUDY "classes: {limit_state: g, pattern: displacements, threshold: 0.7, " PROTOTYPES "}");
    OK(run_mc(4000, 0));
    const double pf = part_number(SFEM_PARTS_CLASSES, 0, SFEM_PF);
    for (int again = 0; again < 2; again++) {
        sfem_study *study = open_study(again ? "file: base, save: base"
                                             : "pattern: displacements, threshold: 0.7, save: base");
        OK(sfem_study_save_classes(study));
        sfem_study_destroy(study);
        if (!again)
            load(path, original);
    }
    check_unchanged();
    STUDY(BARS_STUDY "classes: {limit_state: g, pattern: displacements, file: %s}", path);
    OK(run_mc(4000, 0));
    ck_assert(pf > 0 && part_number(SFEM_PARTS_CLASSES, 0, SFEM_PF) == pf);
    REFUSED(read_text(BARS_STUDY "classes: {limit_state: g, pattern: {responses: [a, b]}, file: %s}", path),
            "patterns of 24 displacements, not of 2 responses");
    leave_folder();
}
END_TEST

static sfem_status read_study_with_file(void) {
    static const char text[] =
        "sfem: 1\n" BARS_STUDY "classes: {limit_state: g, pattern: {responses: [a, b]}, "
        "file: format-1.classes, save: unused, prototypes: {both: {B: 1}}}";
    sfem_study *study = NULL;
    const sfem_status status = sfem_study_read_text(context, SOURCE_ROOT "/tests/classes/s.yaml", text,
                                                    sizeof text - 1, 0, NULL, NULL, &study);
    sfem_study_destroy(study);
    return status;
}

START_TEST(every_allocation_may_fail) { fail_each_allocation(read_study_with_file); }
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, format_1_is_read_and_written_unchanged);
    tcase_add_loop_test(tests, shapes_come_back_bit_for_bit, 0, 2);
    tcase_add_test(tests, a_file_that_is_cut_anywhere_is_refused);
    tcase_add_loop_test(tests, damage_is_refused_with_its_line, 0, COUNT(damages));
    tcase_add_test(tests, an_editor_may_change_the_line_ends);
    tcase_add_test(tests, a_failed_save_leaves_the_old_file);
    tcase_add_test(tests, saving_keeps_links_and_permissions);
    tcase_add_test(tests, a_study_saves_only_when_asked_and_with_what_it_has_learnt);
    tcase_add_test(tests, a_study_saves_and_reads_its_base);
    tcase_add_test(tests, every_allocation_may_fail);
}
