// The kernel module: handles as objects of GAP, integers and strings both ways, and the calls.
//
// An error of GAP leaves by longjmp, so it is raised only after the library has returned. The garbage collector moves
// bags, so no pointer into one is kept across an allocation, and no callback allocates.

#include "gap_all.h"
#include <factorpk.h>
#include <stdlib.h>
#include <string.h>

#ifndef SYS_IS_64_BIT
#error "the words of an integer cross as they are, so GAP must have 64 bits"
#endif

enum { MOST_WARNINGS = 16 };

static UInt T_HANDLE;
static Obj handle_type, warn;
static fpk_context *ctx;
static char *warnings[MOST_WARNINGS];
static size_t warning_count;

static int is_interrupted(void *data, const char *phase, uint64_t steps) { return HaveInterrupt(); }

static void note_warning(void *data, const char *warning) {
    if (warning_count < MOST_WARNINGS && (warnings[warning_count] = strdup(warning))) warning_count++;
}

static void check(fpk_status status) {
    if (status == FPK_OK) return;
    while (warning_count) free(warnings[--warning_count]);
    if (status == FPK_ERROR_CANCELLED) TakeInterrupt(), ErrorMayQuit("user interrupt", 0, 0);
    // As a string of GAP, since %s would cut it short.
    ErrorMayQuit("factorpk: %s error: %g", (Int)fpk_status_name(status), (Int)MakeImmString(fpk_context_error(ctx)));
}

static Obj type_of_handle(Obj self) { return handle_type; }
static void free_handle(Obj self) { fpk_free(ADDR_OBJ(self)[0]); }
// A saved workspace cannot hold the library's memory. What is loaded is NULL, which every call refuses.
static void save_handle(Obj self) {}
static void load_handle(Obj self) { ADDR_OBJ(self)[0] = NULL; }

static Obj own(void *handle) {
    Obj self = NewBag(T_HANDLE, sizeof(Obj));
    ADDR_OBJ(self)[0] = handle;
    return self;
}

static void *handle_of(Obj self) {
    if (TNUM_OBJ(self) != T_HANDLE) ErrorMayQuit("factorpk: expected a handle, and not %s", (Int)TNAM_OBJ(self), 0);
    if (!ADDR_OBJ(self)[0]) ErrorMayQuit("factorpk: this answer did not survive the saving of the workspace", 0, 0);
    return ADDR_OBJ(self)[0];
}

static const char *text_of(Obj string) {
    if (!IS_STRING_REP(string) || strlen(CONST_CSTR_STRING(string)) != GET_LEN_STRING(string))
        ErrorMayQuit("factorpk: expected a string without the character NUL", 0, 0);
    return CONST_CSTR_STRING(string);
}

static size_t size_of(Obj n) {
    if (!IS_NONNEG_INTOBJ(n)) ErrorMayQuit("factorpk: expected a small integer of 0 or more", 0, 0);
    return INT_INTOBJ(n);
}

// Room for so many words, which the garbage collector frees if an error comes.
static Obj room(size_t words) { return NEW_STRING(8 * words); }
static uint64_t *words_in(Obj bag) { return (uint64_t *)CHARS_STRING(bag); }

// MakeObjInt allocates before it reads, so it gets a copy that cannot move.
static Obj integer_at(Obj bag, size_t first, size_t len) {
    static uint64_t *copy;
    uint64_t *larger = realloc(copy, 8 * len + 8);
    if (!larger) ErrorMayQuit("factorpk: out of memory", 0, 0);
    return MakeObjInt(memcpy(copy = larger, words_in(bag) + first, 8 * len), len);
}

// For 0 <= n < 2^(64 len), into words that are 0.
static void write_integer(uint64_t *words, size_t len, Obj n) {
    if (IS_NONNEG_INTOBJ(n)) words[0] = INT_INTOBJ(n);
    else if (TNUM_OBJ(n) == T_INTPOS && SIZE_INT(n) <= len) memcpy(words, CONST_ADDR_INT(n), 8 * SIZE_INT(n));
    else ErrorMayQuit("factorpk: expected an integer in range", 0, 0);
}

// The fields of GAP's own kinds come as those, and the rest as handles. NULL is fail.
static Obj value(void *handle) {
    if (!handle) return Fail;
    Obj self = own(handle), result = self;
    const char *kind = fpk_kind(handle), *text;
    size_t size;
    int64_t number;
    while (warning_count) {
        Obj warning = MakeImmString(warnings[0]);
        free(warnings[0]), memmove(warnings, warnings + 1, --warning_count * sizeof *warnings);
        CALL_1ARGS(warn, warning);
    }
    if (!strcmp(kind, "flag")) check(fpk_size(ctx, handle, &size)), result = size ? True : False;
    else if (!strcmp(kind, "size")) check(fpk_size(ctx, handle, &size)), result = ObjInt_UInt(size);
    else if (!strcmp(kind, "signed")) check(fpk_signed(ctx, handle, &number)), result = ObjInt_Int8(number);
    else if (!strcmp(kind, "string")) check(fpk_text(ctx, handle, &text)), result = MakeString(text);
    else if (!strcmp(kind, "int")) {
        check(fpk_int_word_count(ctx, handle, &size));
        Obj words = room(size);
        check(fpk_int_get_words(ctx, handle, words_in(words), size)), result = integer_at(words, 0, size);
    }
    // This use keeps the handle alive until here.
    return handle_of(self) ? result : Fail;
}

#define RETURN(function, ...) do { void *out = NULL; check(function(ctx, __VA_ARGS__, (void *)&out)); return value(out); } while (0)

static Obj FuncFPK_SETTINGS(Obj self, Obj budget, Obj threads, Obj memory) {
    check(fpk_context_set_budget(ctx, size_of(budget))), check(fpk_context_set_threads(ctx, size_of(threads)));
    check(fpk_context_set_memory_limit(ctx, size_of(memory)));
    return 0;
}

// The names are strings, and each value is a handle, or fail for an empty list.
static Obj FuncFPK_ASK(Obj self, Obj question, Obj names, Obj values) {
    RequirePlainList("FPK_ASK", names);
    RequirePlainList("FPK_ASK", values);
    RequireSameLength("FPK_ASK", names, values);
    size_t len = LEN_PLIST(names);
    Obj bag = room(2 * len);
    const void **pointers = (const void **)words_in(bag);
    for (size_t i = 0; i < len; i++) {
        Obj given = ELM_LIST(values, i + 1);
        pointers[i] = text_of(ELM_LIST(names, i + 1)), pointers[len + i] = given == Fail ? NULL : handle_of(given);
    }
    RETURN(fpk_ask, text_of(question), (const char *const *)pointers, pointers + len, len);
}

static Obj FuncFPK_STRING(Obj self, Obj text) {
    fpk_string *out;
    check(fpk_string_new(ctx, text_of(text), &out));
    return own(out);
}

static Obj FuncFPK_TEXT(Obj self, Obj handle) {
    const char *text;
    check(fpk_text(ctx, handle_of(handle), &text));
    Obj string = MakeString(text);
    return handle_of(handle) ? string : Fail;
}

static Obj FuncFPK_KIND(Obj self, Obj handle) { return MakeImmString(fpk_kind(handle_of(handle))); }
static Obj FuncFPK_RING(Obj self, Obj name) { RETURN(fpk_ring_parse_unfactored, text_of(name)); }
static Obj FuncFPK_CHARACTERISTIC(Obj self, Obj ring) { RETURN(fpk_ring_characteristic, handle_of(ring)); }
static Obj FuncFPK_PARSE(Obj self, Obj ring, Obj text) { RETURN(fpk_poly_parse, handle_of(ring), text_of(text)); }
static Obj FuncFPK_FIELD(Obj self, Obj record, Obj name) { RETURN(fpk_field, handle_of(record), text_of(name)); }
static Obj FuncFPK_ITEM(Obj self, Obj list, Obj index) { RETURN(fpk_item, handle_of(list), size_of(index)); }
static Obj FuncFPK_LIST(Obj self, Obj set, Obj limit) { RETURN(fpk_set_list, handle_of(set), size_of(limit)); }

static Obj FuncFPK_RING_OF(Obj self, Obj answer) {
    const char *kind = fpk_kind(handle_of(answer));
    if (!strcmp(kind, "poly") || !strcmp(kind, "element")) RETURN(fpk_poly_ring, handle_of(answer));
    RETURN(fpk_ring_of, handle_of(answer));
}

// The entries of a list, the coordinates of an element of a ring, or those of a coefficient over a local field.
static Obj FuncFPK_LENGTH(Obj self, Obj answer) {
    void *handle = handle_of(answer);
    size_t len;
    if (!strcmp(fpk_kind(handle), "ring")) check(fpk_ring_rank(ctx, handle, &len));
    else if (!strcmp(fpk_kind(handle), "local_poly")) check(fpk_local_poly_stride(ctx, handle, &len));
    else check(fpk_length(ctx, handle, &len));
    return ObjInt_UInt(len);
}

static Obj FuncFPK_NTH(Obj self, Obj set, Obj index) {
    size_t len = TNUM_OBJ(index) == T_INTPOS ? SIZE_INT(index) : 1;
    Obj words = room(len);
    fpk_int *n;
    void *handle = handle_of(set), *out;
    write_integer(words_in(words), len, index), check(fpk_int_from_words(ctx, words_in(words), len, &n));
    fpk_status status = fpk_set_nth(ctx, handle, n, &out);
    fpk_free(n), check(status);
    return value(out);
}

static Obj FuncFPK_CONTAINS(Obj self, Obj set, Obj member) {
    void *handle = handle_of(set);
    bool found;
    if (!strcmp(fpk_kind(handle), "ideal")) check(fpk_ideal_contains(ctx, handle, handle_of(member), &found));
    else if (!strcmp(fpk_kind(handle), "gcd")) check(fpk_gcd_contains(ctx, handle, handle_of(member), &found));
    else check(fpk_set_contains(ctx, handle, handle_of(member), &found));
    return found ? True : False;
}

// From the coordinates of the coefficients, end to end. They are below the characteristic.
static Obj FuncFPK_POLY(Obj self, Obj ring, Obj integers) {
    RequirePlainList("FPK_POLY", integers);
    size_t width, len = LEN_PLIST(integers);
    check(fpk_ring_width(ctx, handle_of(ring), &width));
    Obj words = room(len * width);
    for (size_t i = 0; i < len; i++) write_integer(words_in(words) + i * width, width, ELM_LIST(integers, i + 1));
    RETURN(fpk_poly_from_words, handle_of(ring), words_in(words), len * width, width, NULL);
}

static Obj integers_in(Obj words, size_t count, size_t width) {
    Obj list = NEW_PLIST(T_PLIST, count);
    for (size_t i = 0; i < count; i++) PushPlist(list, integer_at(words, i * width, width));
    return list;
}

// The way back.
static Obj FuncFPK_INTEGERS(Obj self, Obj ring, Obj f) {
    size_t len, rank, width;
    check(fpk_poly_length(ctx, handle_of(f), &len));
    check(fpk_ring_rank(ctx, handle_of(ring), &rank)), check(fpk_ring_width(ctx, handle_of(ring), &width));
    Obj words = room(len * rank * width);
    check(fpk_poly_get_words(ctx, handle_of(f), words_in(words), len * rank * width));
    return integers_in(words, len * rank, width);
}

// The coefficients of a polynomial over Q, or the coordinates of those over a local field.
static Obj FuncFPK_RATIONALS(Obj self, Obj f) {
    void *out;
    size_t len, width;
    if (!strcmp(fpk_kind(handle_of(f)), "local_poly")) {
        check(fpk_local_poly_divisor(ctx, handle_of(f), (void *)&out));
        if (out) fpk_free(out), ErrorMayQuit("factorpk: its coefficients are no polynomials in the generator", 0, 0);
        check(fpk_local_poly_coordinates(ctx, handle_of(f), (void *)&out)), f = own(out);
    }
    check(fpk_rational_poly_length(ctx, handle_of(f), &len)), check(fpk_rational_poly_width(ctx, handle_of(f), &width));
    Obj words = room(len * width), signs = room(len);
    check(fpk_rational_poly_get_words(ctx, handle_of(f), words_in(words), len * width));
    check(fpk_rational_poly_get_signs(ctx, handle_of(f), (bool *)words_in(signs), len));
    check(fpk_rational_poly_denominator(ctx, handle_of(f), (void *)&out));
    Obj below = value(out), list = integers_in(words, len, width);
    for (size_t i = 0; i < len; i++) {
        Obj c = QUO(ELM_PLIST(list, i + 1), below);
        ASS_LIST(list, i + 1, CHARS_STRING(signs)[i] ? AINV_SAMEMUT(c) : c);
    }
    return list;
}

static StructGVarFunc functions[] = {
    GVAR_FUNC_3ARGS(FPK_SETTINGS, budget, threads, memory), GVAR_FUNC_3ARGS(FPK_ASK, question, names, values),
    GVAR_FUNC_1ARGS(FPK_STRING, text), GVAR_FUNC_1ARGS(FPK_TEXT, handle), GVAR_FUNC_1ARGS(FPK_KIND, handle),
    GVAR_FUNC_1ARGS(FPK_RING, name), GVAR_FUNC_1ARGS(FPK_CHARACTERISTIC, ring), GVAR_FUNC_1ARGS(FPK_RING_OF, answer),
    GVAR_FUNC_2ARGS(FPK_PARSE, ring, text), GVAR_FUNC_2ARGS(FPK_FIELD, record, name), GVAR_FUNC_2ARGS(FPK_ITEM, list, index),
    GVAR_FUNC_2ARGS(FPK_LIST, set, limit), GVAR_FUNC_1ARGS(FPK_LENGTH, answer), GVAR_FUNC_2ARGS(FPK_NTH, set, index),
    GVAR_FUNC_2ARGS(FPK_CONTAINS, set, member), GVAR_FUNC_2ARGS(FPK_POLY, ring, integers),
    GVAR_FUNC_2ARGS(FPK_INTEGERS, ring, f), GVAR_FUNC_1ARGS(FPK_RATIONALS, f), {0},
};

static Int start_kernel(StructInitInfo *module) {
    InitHdlrFuncsFromTable(functions);
    ImportGVarFromLibrary("FPK_HANDLE_TYPE", &handle_type), ImportFuncFromLibrary("FPK_WARN", &warn);
    T_HANDLE = RegisterPackageTNUM("a handle of factorpk", type_of_handle);
    InitMarkFuncBags(T_HANDLE, MarkNoSubBags), InitFreeFuncBag(T_HANDLE, free_handle);
    IsMutableObjFuncs[T_HANDLE] = AlwaysNo, IsCopyableObjFuncs[T_HANDLE] = AlwaysNo;
    SaveObjFuncs[T_HANDLE] = save_handle, LoadObjFuncs[T_HANDLE] = load_handle;
    ctx = fpk_context_new();
    return fpk_context_set_poll(ctx, is_interrupted, NULL) || fpk_context_set_warning_handler(ctx, note_warning, NULL);
}

static Int start_library(StructInitInfo *module) {
    InitGVarFuncsFromTable(functions);
    return 0;
}

StructInitInfo *Init__Dynamic(void) {
    static StructInitInfo module = {.type = MODULE_DYNAMIC, .name = "factorpk", .initKernel = start_kernel, .initLibrary = start_library};
    return &module;
}
