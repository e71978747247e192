#include <getopt.h>
#include <stdio.h>

#include "frontends/cli/subcommand.h"
#include "util/error.h"
#include "util/text.h"

enum {
    FIRST_LONG_CODE = 256 /* past every letter */
};

static unsigned count_options(const struct subcommand *subcommand)
{
    unsigned count = 0;
    while (count < MAX_OPTIONS && subcommand->options[count].name)
        count++;
    return count;
}

static int option_code(const struct subcommand *subcommand, unsigned index)
{
    char letter = subcommand->options[index].letter;
    return letter ? letter : FIRST_LONG_CODE + (int)index;
}

static bool take_value(const struct subcommand *subcommand, int code, const char *value,
                       struct arguments *arguments)
{
    unsigned index = 0;
    while (option_code(subcommand, index) != code)
        index++;
    const struct subcommand_option *option = &subcommand->options[index];
    if (!*value)
        return error_invalid("--%s needs a value", option->name);
    arguments->options[index] = value;
    if (!strchr(option->value, '|'))
        return true;
    arguments->choices[index] =
        text_choose(value, strlen(value), option->value, strlen(option->value));
    return arguments->choices[index] ||
           error_invalid("--%s takes %s, not '%s'", option->name, option->value, value);
}

static bool take_option(const struct subcommand *subcommand, int code, char **words,
                        struct arguments *arguments)
{
    if (code == ':')
        return error_invalid("%s needs a value", words[optind - 1]);
    if (code == '?' && optopt == 'h')
        return error_invalid("--help takes no value");
    if (code == '?' && optopt)
        return error_invalid("%s has no option '-%c'", subcommand->name, optopt);
    if (code == '?')
        return error_invalid("%s has no option '%s'", subcommand->name, words[optind - 1]);
    return take_value(subcommand, code, optarg, arguments);
}

static bool check_operands(const struct subcommand *subcommand, const struct arguments *arguments)
{
    unsigned wanted = subcommand->operand != NULL;
    if (arguments->operand_count < wanted)
        return error_invalid("%s needs a %s", subcommand->name, subcommand->operand);
    return arguments->operand_count == wanted || subcommand->many_operands ||
           subcommand->passes_arguments_on ||
           error_invalid("'%s' is one argument too many for %s", arguments->operands[wanted],
                         subcommand->name);
}

enum arguments_result arguments_read(const struct subcommand *subcommand, int count, char **words,
                                     struct arguments *arguments)
{
    struct option names[MAX_OPTIONS + 2] = {{"help", no_argument, NULL, 'h'}};
    char letters[2 * MAX_OPTIONS + 4] = "+:h"; /* the plus ends the options at an operand */
    for (unsigned index = 0; index < count_options(subcommand); index++) {
        const struct subcommand_option *option = &subcommand->options[index];
        names[index + 1] =
            (struct option){option->name, required_argument, NULL, option_code(subcommand, index)};
        if (option->letter)
            memcpy(letters + strlen(letters), (char[]){option->letter, ':'}, 2);
    }

    *arguments = (struct arguments){0};
    const char *syntax = subcommand->passes_arguments_on ? letters : letters + 1;
    for (int code; (code = getopt_long(count, words, syntax, names, NULL)) != -1;) {
        if (code == 'h')
            return ARGUMENTS_ASK_FOR_HELP;
        if (!take_option(subcommand, code, words, arguments))
            return ARGUMENTS_BAD;
    }
    arguments->operands = words + optind;
    arguments->operand_count = (unsigned)(count - optind);
    return check_operands(subcommand, arguments) ? ARGUMENTS_READ : ARGUMENTS_BAD;
}

static void print_option(const struct subcommand_option *option)
{
    char spelling[80];
    snprintf(spelling, sizeof spelling, "--%s %s", option->name, option->value);
    if (option->letter)
        printf("  -%c, %-22s%s\n", option->letter, spelling, option->summary);
    else
        printf("      %-22s%s\n", spelling, option->summary);
}

void arguments_print_help(const struct subcommand *subcommand)
{
    unsigned option_count = count_options(subcommand);
    printf("Usage: jitpipe %s", subcommand->name);
    if (subcommand->operand)
        printf(" %s%s", subcommand->operand, subcommand->many_operands ? "..." : "");
    if (subcommand->passes_arguments_on)
        printf(" [ARGUMENT...]");
    printf("%s\n%s.\n\nOptions:\n", option_count ? " [OPTION...]" : "", subcommand->summary);
    for (unsigned index = 0; index < option_count; index++)
        print_option(&subcommand->options[index]);
    print_option(&(struct subcommand_option){"help", 'h', "", "Print this help"});
    if (subcommand->print_details)
        subcommand->print_details();
}
