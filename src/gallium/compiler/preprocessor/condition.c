/* The expression of an #if: C's integer operators, `defined`, and 0 for any other name. */
#include <stdlib.h>

#include "compiler/preprocessor/preprocessor.h"
#include "util/error.h"
#include "util/text.h"

enum {
    MAX_DEPTH = 256
};

struct evaluator {
    const char *at;
    unsigned depth;
    bool failed;
};

/* Longer ones come before their prefixes. */
static const struct binary {
    char text[3];
    int binding;
} binaries[] = {
    {"||", 1}, {"&&", 2}, {"==", 6}, {"!=", 6}, {"<=", 7}, {">=", 7},
    {"<<", 8}, {">>", 8}, {"|", 3},  {"^", 4},  {"&", 5},  {"<", 7},
    {">", 7},  {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10},
};

static bool take(struct evaluator *evaluator, const char *text)
{
    evaluator->at += strspn(evaluator->at, " \t");
    bool found = !strncmp(evaluator->at, text, strlen(text));
    evaluator->at += found ? strlen(text) : 0;
    return found;
}

/* Division by zero gives zero, since it may stand on the side of && that does not count. */
static int64_t apply(const char *text, int64_t a, int64_t b)
{
    uint64_t x = (uint64_t)a, y = (uint64_t)b;
    bool is_doubled = text[1] == text[0], or_equal = text[1] == '=' && a == b;
    switch (text[0]) {
    case '|':
        return is_doubled ? a || b : a | b;
    case '&':
        return is_doubled ? a && b : a & b;
    case '^':
        return a ^ b;
    case '=':
        return a == b;
    case '!':
        return a != b;
    case '<':
        return is_doubled ? (int64_t)(x << (y & 63)) : a < b || or_equal;
    case '>':
        return is_doubled ? a >> (y & 63) : a > b || or_equal;
    case '+':
        return (int64_t)(x + y);
    case '-':
        return (int64_t)(x - y);
    case '*':
        return (int64_t)(x * y);
    case '/':
        return b == 0 || b == -1 ? (int64_t)(x * y) : a / b;
    default:
        return b == 0 || b == -1 ? 0 : a % b;
    }
}

static int64_t evaluate(struct evaluator *evaluator, int binding);

static int64_t evaluate_operand(struct evaluator *evaluator)
{
    const int tightest = 11;
    int64_t value = 0;
    if (take(evaluator, "(")) {
        value = evaluate(evaluator, 0);
        evaluator->failed |= !take(evaluator, ")");
        return value;
    }
    if (take(evaluator, "!"))
        return !evaluate(evaluator, tightest);
    if (take(evaluator, "~"))
        return ~evaluate(evaluator, tightest);
    if (take(evaluator, "-"))
        return apply("-", 0, evaluate(evaluator, tightest));
    if (take(evaluator, "+"))
        return evaluate(evaluator, tightest);
    if (text_is_digit(*evaluator->at))
        value = strtoll(evaluator->at, NULL, 0);
    evaluator->failed |= !text_name_length(evaluator->at);
    evaluator->at += text_name_length(evaluator->at);
    return value;
}

/* Takes the operators that bind more tightly than `binding`. */
static int64_t evaluate(struct evaluator *evaluator, int binding)
{
    evaluator->failed |= ++evaluator->depth > MAX_DEPTH;
    int64_t value = evaluator->failed ? 0 : evaluate_operand(evaluator);
    while (!evaluator->failed) {
        struct evaluator ahead = *evaluator;
        const struct binary *binary = binaries;
        while (binary < binaries + COUNT_OF(binaries) && !take(&ahead, binary->text))
            binary++;
        if (binary == binaries + COUNT_OF(binaries) || binary->binding <= binding)
            break;
        *evaluator = ahead;
        value = apply(binary->text, value, evaluate(evaluator, binary->binding));
    }
    if (!binding && !evaluator->failed && take(evaluator, "?")) {
        int64_t first = evaluate(evaluator, 0);
        evaluator->failed |= !take(evaluator, ":");
        int64_t second = evaluate(evaluator, 0);
        value = value ? first : second;
    }
    evaluator->depth--;
    return value;
}

static bool replace_defined(const struct macros *macros, const char *text, text_buffer *result)
{
    for (struct evaluator scanner = {.at = text}; *scanner.at;) {
        struct span word = {scanner.at, MAX(text_name_length(scanner.at), 1)};
        scanner.at += word.length;
        if (word.length == strlen("defined") && !memcmp(word.start, "defined", word.length)) {
            bool has_parentheses = take(&scanner, "(");
            struct span name = take_identifier(&scanner.at);
            if (!name.length || (has_parentheses && !take(&scanner, ")")))
                return error_invalid("expected a macro's name after defined");
            word = (struct span){macros_find(macros, name) ? " 1 " : " 0 ", 3};
        }
        if (!text_append(result, word.start, word.length))
            return false;
    }
    return text_append(result, "", 0);
}

bool evaluate_expression(struct macros *macros, const char *text, int64_t *value)
{
    text_buffer replaced = {0}, expanded = {0};
    bool succeeded =
        replace_defined(macros, text, &replaced) &&
        macros_expand(macros, (struct span){replaced.items, replaced.count}, &expanded);
    if (succeeded) {
        struct evaluator evaluator = {.at = expanded.items};
        *value = evaluate(&evaluator, 0);
        succeeded = (!evaluator.failed && take(&evaluator, "") && !*evaluator.at) ||
                    error_invalid("the condition is no integer expression");
    }
    array_free(&replaced);
    array_free(&expanded);
    return succeeded;
}
