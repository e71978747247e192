/* The files are described in cgroups(7), proc(5) and the kernel's guide to control groups. */
#include "util/cgroup.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/basics.h"

static FILE *open_file(const char *folder, const char *name)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX ? fopen(path, "re") : NULL;
}

/* Leaves 0 for what is missing or is a word, such as "max". */
static void read_numbers(const char *folder, const char *name, long long *numbers, size_t count)
{
    FILE *file = open_file(folder, name);
    if (!file)
        return;
    char line[64];
    char *rest = fgets(line, sizeof line, file);
    for (size_t index = 0; rest && index < count; index++)
        numbers[index] = strtoll(rest, &rest, 10);
    fclose(file);
}

static unsigned quota_of_folder(const char *folder, bool is_version_2)
{
    long long share[2] = {0}; /* a time, and the period in which it may be spent */
    if (is_version_2) {
        read_numbers(folder, "cpu.max", share, 2);
    } else {
        read_numbers(folder, "cpu.cfs_quota_us", &share[0], 1);
        read_numbers(folder, "cpu.cfs_period_us", &share[1], 1);
    }
    return share[0] > 0 && share[1] > 0 ? (unsigned)MIN((share[0] - 1) / share[1] + 1, UINT_MAX)
                                        : UINT_MAX;
}

static bool lists_cpu(char *list)
{
    while (list) {
        if (!strcmp(strsep(&list, ","), "cpu"))
            return true;
    }
    return false;
}

/* Lines are NUMBER:CONTROLLERS:PATH, with no controllers for version 2. */
static bool find_group(const char *root, bool is_version_2, char group[PATH_MAX])
{
    FILE *file = open_file(root, "proc/self/cgroup");
    if (!file)
        return false;
    char *line = NULL;
    bool found = false;
    for (size_t size = 0; !found && getline(&line, &size, file) > 0;) {
        char *rest = line;
        strsep(&rest, ":");
        char *controllers = strsep(&rest, ":");
        found = rest && (is_version_2 ? !*controllers : lists_cpu(controllers)) &&
                snprintf(group, PATH_MAX, "%s", strsep(&rest, "\n")) < PATH_MAX;
    }
    free(line);
    fclose(file);
    return found;
}

/* In the table of mounts, a blank or a backslash is a backslash and three octal digits. */
static void unescape(char *text)
{
    char *to = text;
    for (; *text; text++) {
        if (*text == '\\' && strspn(text + 1, "01234567") >= 3) {
            *to++ = (char)((text[1] - '0') << 6 | (text[2] - '0') << 3 | (text[3] - '0'));
            text += 3;
        } else {
            *to++ = *text;
        }
    }
    *to = 0;
}

/* A mount shows the groups from `top` down. */
static unsigned quota_of_mount(const char *root, const char *top, const char *place,
                               bool is_version_2)
{
    char group[PATH_MAX], folder[PATH_MAX];
    size_t hidden = strcmp(top, "/") ? strlen(top) : 0;
    if (!find_group(root, is_version_2, group) || strncmp(group, top, hidden) != 0 ||
        (group[hidden] && group[hidden] != '/') || !strncmp(group + hidden, "/../", 4) ||
        snprintf(folder, sizeof folder, "%s%s%s", root, place, group + hidden) >= PATH_MAX)
        return UINT_MAX;
    unsigned least = UINT_MAX;
    for (char *below = folder + strlen(root) + strlen(place);;) {
        unsigned quota = quota_of_folder(folder, is_version_2);
        least = MIN(least, quota);
        char *slash = strrchr(below, '/');
        if (!slash)
            return least;
        *slash = 0;
    }
}

/* ID PARENT DEVICE TOP PLACE OPTIONS... - TYPE SOURCE CONTROLLERS */
static unsigned quota_of_line(const char *root, char *line)
{
    char *tail = strstr(line, " - cgroup"), *before[5], *after[4];
    if (!tail)
        return UINT_MAX;
    *tail++ = 0;
    for (size_t index = 0; index < COUNT_OF(before); index++)
        before[index] = strsep(&line, " ");
    for (size_t index = 0; index < COUNT_OF(after); index++)
        after[index] = strsep(&tail, " \n");
    bool is_version_2 = !strcmp(after[1], "cgroup2");
    if (!before[4] || !(is_version_2 || lists_cpu(after[3])))
        return UINT_MAX;
    unescape(before[3]);
    unescape(before[4]);
    return quota_of_mount(root, before[3], before[4], is_version_2);
}

unsigned cgroup_processor_quota(const char *root)
{
    unsigned least = UINT_MAX;
    FILE *mounts = open_file(root, "proc/self/mountinfo");
    if (!mounts)
        return least;
    char *line = NULL;
    for (size_t size = 0; getline(&line, &size, mounts) > 0;) {
        unsigned quota = quota_of_line(root, line);
        least = MIN(least, quota);
    }
    free(line);
    fclose(mounts);
    return least;
}
