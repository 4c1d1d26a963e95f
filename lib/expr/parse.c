/* Recursive descent over
 *
 *   sum     = product {("+" | "-") product}
 *   product = signed {("*" | "/") signed}
 *   signed  = ("+" | "-") signed | atom ["^" signed]
 *   atom    = number | name | "(" sum ")" | name "(" sum {"," sum} ")"
 *           | "if" "(" sum comparison sum "," sum "," sum ")"
 */
#include "base/map.h"
#include "base/text.h"
#include "expr/step.h"

#include <math.h>
#include <string.h>

enum { LONGEST_FORMULA = 1 << 26 };

typedef struct parser {
    sfi_arena scratch;
    const char *text, *cursor;
    const sfi_definitions *definitions;
    bool is_in_ordinate;
    sfi_resolver resolve;
    const void *user;
    SFI_LIST(sfi_step) steps;
    SFI_LIST(int64_t) symbols;
    sfi_map argument_of_symbol;
    int32_t nesting, level, depth;
    bool has_branches, has_kinks;
} parser;

static sfem_status parse_sum(parser *self);
static sfem_status parse_signed(parser *self);

static char peek(parser *self) {
    self->cursor += strspn(self->cursor, " \t\r\n");
    return *self->cursor;
}

static bool accept(parser *self, const char *token) {
    peek(self);
    if (strncmp(self->cursor, token, strlen(token)) != 0)
        return false;
    self->cursor += strlen(token);
    return true;
}

static const char *hint_at(const parser *self) {
    const char *at = self->cursor;
    if (at == self->text)
        return "";
    if (at[0] == '*' && at[-1] == '*')
        return "; write a power with ^";
    if (at[0] == ',' && strchr("0123456789", at[-1]) && at[1] >= '0' && at[1] <= '9')
        return "; write decimals with a point, not a comma";
    if (strchr("<>=", at[0]))
        return "; a comparison stands only in if(a < b, p, q)";
    return "";
}

static sfem_status expected(parser *self, const char *what) {
    if (peek(self) == '\0')
        return SFI_REFUSE(self->scratch.context, "expected %s at the end", what);
    char found[20];
    sfi_format(self->scratch.context, found, sizeof found, "%s", self->cursor);
    return SFI_REFUSE(self->scratch.context, "expected %s at character %d, before '%s'%s", what,
                      (int)(self->cursor - self->text) + 1, found, hint_at(self));
}

static sfem_status require(parser *self, const char *token, const char *what) {
    return accept(self, token) ? SFEM_OK : expected(self, what);
}

static int32_t last_step(const parser *self) { return (int32_t)self->steps.count - 1; }

/* Appends a step that consumes `operands` values and leaves one. */
static sfem_status emit(parser *self, int32_t operands, sfi_step step) {
    if (self->steps.count == LONGEST_FORMULA)
        return SFI_REFUSE(self->scratch.context, "more than %d operations", LONGEST_FORMULA);
    SFI_TRY(SFI_RESERVE(&self->scratch, self->steps, 1));
    step.level = self->level - operands;
    self->level = step.level + 1;
    if (self->level > self->depth)
        self->depth = self->level;
    self->steps.items[self->steps.count++] = step;
    return SFEM_OK;
}

static sfem_status emit_unary(parser *self, sfi_operation operation, int32_t index) {
    return emit(self, 1, (sfi_step){.operation = operation, .operand = {last_step(self)}, .index = index});
}

/* Joins the value just parsed to the one that `parse_right` reads. */
static sfem_status parse_binary(parser *self, sfi_operation operation, int32_t index,
                                sfem_status (*parse_right)(parser *)) {
    const int32_t left = last_step(self);
    SFI_TRY(parse_right(self));
    const sfi_step *right = &self->steps.items[last_step(self)];
    if (operation == SFI_POWER && right->operation == SFI_NUMBER && right->number == 2) {
        self->steps.count--;
        self->level--;
        return emit_unary(self, SFI_SQUARE, 0);
    }
    return emit(self, 2,
                (sfi_step){.operation = operation, .operand = {left, last_step(self)}, .index = index});
}

static sfem_status parse_comparison(parser *self) {
    static const struct {
        char token[3];
        int32_t outcomes;
    } comparisons[] = {{"<=", SFI_IF_LESS | SFI_IF_EQUAL},
                       {">=", SFI_IF_GREATER | SFI_IF_EQUAL},
                       {"==", SFI_IF_EQUAL},
                       {"!=", SFI_IF_LESS | SFI_IF_GREATER},
                       {"<", SFI_IF_LESS},
                       {">", SFI_IF_GREATER}};
    SFI_TRY(parse_sum(self));
    for (int32_t i = 0; i < SFI_COUNT(comparisons); i++)
        if (accept(self, comparisons[i].token))
            return parse_binary(self, SFI_COMPARE, comparisons[i].outcomes, parse_sum);
    return expected(self, "a comparison (<, <=, >, >=, == or !=)");
}

static sfem_status parse_choice(parser *self) {
    sfi_step step = {.operation = SFI_CHOOSE};
    SFI_TRY(parse_comparison(self));
    step.operand[0] = last_step(self);
    for (int32_t i = 1; i <= 2; i++) {
        SFI_TRY(require(self, ",", "',' (if takes a comparison and two values)"));
        SFI_TRY(parse_sum(self));
        step.operand[i] = last_step(self);
    }
    return emit(self, 3, step);
}

static sfem_status parse_extreme(parser *self, sfi_operation operation) {
    SFI_TRY(parse_sum(self));
    SFI_TRY(require(self, ",", "',' (min and max take two or more arguments)"));
    do
        SFI_TRY(parse_binary(self, operation, 0, parse_sum));
    while (accept(self, ","));
    return SFEM_OK;
}

enum { CALL_IF, CALL_MIN, CALL_MAX, FIRST_PLAIN_FUNCTION };

static const char *function_name(const void *source, int32_t index) {
    (void)source;
    static const char special[][4] = {"if", "min", "max"};
    return index < FIRST_PLAIN_FUNCTION ? special[index] : sfi_functions[index - FIRST_PLAIN_FUNCTION].name;
}

bool sfi_is_function_name(const char *name) { return sfi_keyword_index(name, function_name, NULL) >= 0; }

static sfem_status parse_to_end(parser *self) {
    SFI_TRY(parse_sum(self));
    return peek(self) == '\0' ? SFEM_OK : expected(self, "an operator");
}

/* Joins the value just parsed to that of another text. */
static sfem_status join_text(parser *self, sfi_operation operation, const char *text) {
    const char *outer = self->text, *cursor = self->cursor;
    self->text = self->cursor = text;
    const sfem_status status = parse_binary(self, operation, 0, parse_to_end);
    self->text = outer;
    self->cursor = cursor;
    return status;
}

/* The argument keeps its row of the workspace until the last part has used it. */
static sfem_status parse_curve(parser *self, const sfi_tabulation *curve) {
    sfem_context *context = self->scratch.context;
    if (self->is_in_ordinate)
        return SFI_REFUSE(context, "an ordinate cannot call a curve");
    self->has_kinks = true;
    SFI_TRY(parse_sum(self));
    sfi_step part = {.operation = SFI_CURVE, .operand = {last_step(self)}, .curve = curve};
    const int32_t level = self->level;
    part.index = SFI_PLAIN_PART;
    SFI_TRY(emit(self, 0, part));
    self->is_in_ordinate = true;
    for (part.index = 0; part.index < curve->count; part.index++) {
        const int32_t sum = last_step(self);
        if (!curve->formulas[part.index])
            continue;
        SFI_TRY(emit(self, 0, part));
        SFI_TRY_AT(context, join_text(self, SFI_MULTIPLY, curve->formulas[part.index]),
                   "point %d of curve '%.80s'", part.index + 1, curve->name);
        SFI_TRY(emit(self, 2, (sfi_step){.operation = SFI_ADD, .operand = {sum, last_step(self)}}));
    }
    self->is_in_ordinate = false;
    self->level = level;
    self->steps.items[last_step(self)].level = level - 1;
    return require(self, ")", "')' (a curve takes one argument)");
}

static sfem_status refuse_function(const parser *self, const char *name) {
    sfi_nearest nearest = {.word = name};
    for (int64_t i = 0; i < self->definitions->curves.count; i++)
        sfi_nearest_consider(&nearest, self->definitions->curves.items[i]->name);
    for (int32_t i = 0; function_name(NULL, i); i++)
        sfi_nearest_consider(&nearest, function_name(NULL, i));
    return sfi_refuse_unknown(self->scratch.context, "function or curve", &nearest);
}

static sfem_status parse_call(parser *self, const char *name) {
    const int64_t curve = sfi_map_find_name(&self->definitions->curve_index, name);
    if (curve >= 0)
        return parse_curve(self, self->definitions->curves.items[curve]);
    if (self->definitions->curves.count > 0 && !sfi_is_function_name(name))
        return refuse_function(self, name);
    int32_t which = 0;
    SFI_TRY(sfi_find_keyword(self->scratch.context, "function", name, function_name, NULL, &which));
    const int32_t function = which - FIRST_PLAIN_FUNCTION;
    self->has_branches = self->has_branches || function < 0;
    self->has_kinks = self->has_kinks || function < 0 || sfi_functions[function].has_kink;
    if (which == CALL_IF) {
        SFI_TRY(parse_choice(self));
    } else if (function < 0) {
        SFI_TRY(parse_extreme(self, which == CALL_MIN ? SFI_MIN : SFI_MAX));
    } else {
        SFI_TRY(parse_sum(self));
        SFI_TRY(emit_unary(self, SFI_CALL, function));
    }
    return require(self, ")", "')'");
}

static sfem_status correct(parser *self, int64_t symbol) {
    const int64_t index = sfi_map_find_id(&self->definitions->correction_index, symbol + 1);
    if (index < 0)
        return SFEM_OK;
    const sfi_correction *correction = &self->definitions->corrections.items[index];
    if (correction->factor)
        SFI_TRY(join_text(self, SFI_MULTIPLY, correction->factor));
    return correction->offset ? join_text(self, SFI_ADD, correction->offset) : SFEM_OK;
}

static sfem_status parse_symbol(parser *self, const char *name) {
    int64_t symbol = 0;
    const sfem_status status = self->resolve(self->user, name, &symbol);
    if (status != SFEM_OK) /* "PI" and "Pi" are the user's if the user has defined them */
        return sfi_same_keyword(name, "pi")
                   ? emit(self, 0, (sfi_step){.operation = SFI_NUMBER, .number = M_PI})
                   : status;
    int64_t argument = sfi_map_find_id(&self->argument_of_symbol, symbol + 1);
    if (argument < 0) {
        SFI_TRY(SFI_RESERVE(&self->scratch, self->symbols, 1));
        SFI_TRY(sfi_map_reserve(&self->scratch, &self->argument_of_symbol, 1));
        argument = self->symbols.count++;
        self->symbols.items[argument] = symbol;
        sfi_map_put_id(&self->argument_of_symbol, symbol + 1, argument);
    }
    SFI_TRY(emit(self, 0, (sfi_step){.operation = SFI_SYMBOL, .index = (int32_t)argument}));
    return correct(self, symbol);
}

static sfem_status parse_atom(parser *self) {
    if (accept(self, "(")) {
        SFI_TRY(parse_sum(self));
        return require(self, ")", "')'");
    }
    double number = 0;
    size_t length = sfi_read_number(self->scratch.context, self->cursor, &number);
    if (length > 0) {
        if (!isfinite(number))
            return expected(self, "a number below 1.8e308");
        self->cursor += length;
        return emit(self, 0, (sfi_step){.operation = SFI_NUMBER, .number = number});
    }
    length = sfi_name_length(self->cursor);
    if (length == 0)
        return expected(self, "a number, a name or '('");
    const char *name = sfi_arena_text(&self->scratch, self->cursor, length);
    if (!name)
        return SFEM_ERROR_MEMORY;
    self->cursor += length;
    return accept(self, "(") ? parse_call(self, name) : parse_symbol(self, name);
}

static sfem_status parse_signed(parser *self) {
    if (++self->nesting > SFI_MAX_FORMULA_DEPTH)
        return SFI_REFUSE(self->scratch.context, "nested more than %d deep", SFI_MAX_FORMULA_DEPTH);
    if (accept(self, "-")) {
        SFI_TRY(parse_signed(self));
        SFI_TRY(emit_unary(self, SFI_NEGATE, 0));
    } else if (accept(self, "+")) {
        SFI_TRY(parse_signed(self));
    } else {
        SFI_TRY(parse_atom(self));
        if (accept(self, "^"))
            SFI_TRY(parse_binary(self, SFI_POWER, 0, parse_signed));
    }
    self->nesting--;
    return SFEM_OK;
}

static sfem_status parse_product(parser *self) {
    SFI_TRY(parse_signed(self));
    while (peek(self) == '*' || peek(self) == '/')
        SFI_TRY(parse_binary(self, *self->cursor++ == '*' ? SFI_MULTIPLY : SFI_DIVIDE, 0, parse_signed));
    return SFEM_OK;
}

static sfem_status parse_sum(parser *self) {
    SFI_TRY(parse_product(self));
    while (peek(self) == '+' || peek(self) == '-')
        SFI_TRY(parse_binary(self, *self->cursor++ == '+' ? SFI_ADD : SFI_SUBTRACT, 0, parse_product));
    return SFEM_OK;
}

static sfem_status parse_whole(parser *self, sfi_arena *arena, sfi_expression *expression) {
    if (strlen(self->text) > LONGEST_FORMULA)
        return SFI_REFUSE(arena->context, "longer than %d characters", LONGEST_FORMULA);
    SFI_TRY(parse_to_end(self));
    const sfi_expression parsed = {
        .steps = sfi_arena_copy(arena, self->steps.items, self->steps.count, sizeof(sfi_step)),
        .step_count = (int32_t)self->steps.count,
        .depth = self->depth,
        .symbols = sfi_arena_copy(arena, self->symbols.items, self->symbols.count, sizeof(int64_t)),
        .symbol_count = (int32_t)self->symbols.count,
        .has_branches = self->has_branches,
        .has_kinks = self->has_kinks};
    if (!parsed.steps || !parsed.symbols)
        return SFEM_ERROR_MEMORY;
    *expression = parsed;
    return SFEM_OK;
}

sfem_status sfi_expression_parse(sfi_arena *arena, const char *text, sfi_resolver resolve, const void *user,
                                 sfi_expression *expression) {
    return sfi_expression_parse_with(arena, text, &(sfi_definitions){0}, resolve, user, expression);
}

sfem_status sfi_expression_parse_with(sfi_arena *arena, const char *text, const sfi_definitions *definitions,
                                      sfi_resolver resolve, const void *user, sfi_expression *expression) {
    parser self = {.scratch = {.context = arena->context},
                   .definitions = definitions,
                   .text = text,
                   .cursor = text,
                   .resolve = resolve,
                   .user = user};
    const sfem_status status = parse_whole(&self, arena, expression);
    sfi_arena_release(&self.scratch);
    if (status == SFEM_ERROR_INPUT) {
        char start[81];
        sfi_format(arena->context, start, sizeof start, "%s", text);
        sfi_prefix_error(arena->context, "in '%s%s'", start, text[strlen(start)] ? "..." : "");
    }
    return status;
}
