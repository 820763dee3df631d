/* The p-adic questions: their field, GP's p-adic numbers, polmods and series going in, and the same coming out. */
#include "shim.h"

/* The generators that a polynomial's coefficients show, from the first, and whether the last is that of a series. */
typedef struct {
    GEN relations[2];
    int count, is_series, is_inexact;
} Tower;

static void add_step(Call *call, Tower *tower, GEN relation) {
    for (int i = 0; i < tower->count; i++) {
        if (varn(tower->relations[i]) != varn(relation)) continue;
        if (!gequal(liftall_shallow(tower->relations[i]), liftall_shallow(relation))) pari_err_MODULUS(call->view->name, tower->relations[i], relation);
        return;
    }
    if (tower->count == 2) FAIL("unsupported", "a tower has two steps at most");
    /* A step is over those of lower priority. */
    int is_first = tower->count && varncmp(varn(relation), varn(tower->relations[0])) > 0 && !tower->is_series;
    is_first |= tower->count && tower->is_series && degpol(tower->relations[0]) == 1;
    if (is_first) tower->relations[1] = tower->relations[0];
    tower->relations[is_first ? 0 : tower->count] = relation, tower->count++;
}

static void infer(Call *call, Tower *tower, GEN c) {
    switch (typ(c)) {
    case t_PADIC: tower->is_inexact = 1; break;
    case t_FFELT:
        call->field = c;
        if (FF_f(c) > 1) add_step(call, tower, FF_mod(c));
        break;
    case t_POLMOD:
        infer(call, tower, gel(c, 1));
        infer(call, tower, gel(c, 2));
        add_step(call, tower, gel(c, 1));
        break;
    case t_SER:
    case t_POL:
    case t_RFRAC:
        for (long i = lontyp[typ(c)]; i < lg(c); i++) infer(call, tower, gel(c, i));
        if (typ(c) == t_SER && varn(c) != call->variable) add_step(call, tower, pol_x(varn(c))), tower->is_series = 1;
        tower->is_inexact |= typ(c) == t_SER;
    }
}

/* The library checks each modulus. The factor 1 keeps an O-term from the end of the text, where it would cover every coefficient. */
static void write_text(Call *call, pari_str *out, GEN c) {
    str_putc(out, '(');
    switch (typ(c)) {
    case t_INT:
    case t_FRAC:
    case t_INTMOD: str_printf(out, "%Ps", c); break;
    case t_FFELT: str_printf(out, FF_f(c) > 1 ? "Mod(Mod(%Ps, %Ps), %Ps)" : "Mod(%Ps, %Ps)", FF_to_FpXQ(c), FF_p(c), FF_mod(c)); break;
    case t_PADIC: str_printf(out, "%Ps + O(%Ps^(%ld))", padic_to_Q(c), gel(c, 2), valp(c) + precp(c)); break;
    case t_POLMOD: str_puts(out, "Mod("), write_text(call, out, gel(c, 2)), str_putc(out, ','), write_text(call, out, gel(c, 1)), str_putc(out, ')'); break;
    case t_RFRAC: write_text(call, out, gel(c, 1)), str_puts(out, "/("), write_text(call, out, gel(c, 2)), str_putc(out, ')'); break;
    case t_POL:
    case t_SER: {
        long first = typ(c) == t_SER ? valser(c) : 0, length = typ(c) == t_SER && ser_isexactzero(c) ? 0 : lg(c) - 2;
        const char *name = stack_sprintf("%Ps", pol_x(varn(c)));
        str_putc(out, '0');
        for (long i = 0; i < length; i++)
            if (!isintzero(gel(c, i + 2))) str_putc(out, '+'), write_text(call, out, gel(c, i + 2)), str_printf(out, "*%s^(%ld)", name, first + i);
        if (typ(c) == t_SER) str_printf(out, "+O(%s^(%ld))", name, first + length);
        break;
    }
    default: pari_err_TYPE(call->view->name, c);
    }
    str_puts(out, ")*1");
}

const char *text_of(Call *call, GEN c) {
    pari_str out;
    str_init(&out, 1);
    write_text(call, &out, c);
    str_putc(&out, 0);
    return out.string;
}

static fpk_local_field *field_of(Call *call, const Tower *tower, GEN p, GEN digits) {
    const char *name = stack_sprintf("Z/%Ps^%Ps", p, tower->is_series ? gen_1 : digits);
    for (int i = 0; i < tower->count; i++) {
        GEN z = pol_x(varn(tower->relations[i])), relation = tower->is_series ? liftint_shallow(tower->relations[i]) : tower->relations[i];
        if (tower->is_series && i == tower->count - 1) name = stack_sprintf("%s[%Ps]/(%Ps^(%Ps + 1), %Ps^%Ps)", name, z, z, digits, z, digits);
        else name = stack_sprintf("%s[%Ps]/(%s)", name, z, text_of(call, relation));
    }
    return NEW(fpk_local_field, fpk_local_field_parse, name);
}

/* The prime is p, [p, T], [p, U, E] or the name of a field. A last T that is a bare variable is that of the series. */
void open_field(Call *call, GEN f, fpk_ring *ring_of_digits(Call *, GEN, GEN)) {
    GEN prime = call->view->prime, digits = call->view->digits ? call->view->digits : gen_1;
    Tower tower = {0};
    call->variable = typ(f) == t_POL || typ(f) == t_SER ? varn(f) : 0;
    if (typ(prime) == t_STR) {
        call->local = NEW(fpk_local_field, fpk_local_field_parse, GSTR(prime));
        size_t e = maxuu(GET(size_t, fpk_local_field_ramification_index, call->local), 1);
        if (typ(digits) != t_INT || signe(digits) <= 0) pari_err_DOMAIN(call->view->name, "precision", "<=", gen_0, digits);
        call->local = NEW(fpk_local_field, fpk_local_field_with_precision, call->local, itou(muliu(digits, e)));
        return;
    }
    if (typ(prime) == t_VEC && lg(prime) > 2) {
        for (long i = 2; i < lg(prime); i++) {
            if (typ(gel(prime, i)) != t_POL) pari_err_TYPE(call->view->name, gel(prime, i));
            infer(call, &tower, gel(prime, i));
            add_step(call, &tower, gel(prime, i));
            tower.is_series |= gequalX(gel(prime, i));
        }
        prime = gel(prime, 1);
    }
    infer(call, &tower, f);
    call->ring = ring_of_digits(call, prime, tower.is_series ? gen_1 : digits);
    if (call->field && (!tower.is_series || !equalii(FF_p(call->field), prime))) pari_err_TYPE(call->view->name, call->field);
    if (tower.count || tower.is_inexact || call->view->step == step_weierstrass) call->local = field_of(call, &tower, prime, digits);
}

GEN prime_of(Call *call) {
    return call->local ? from_answer(call, NEW(fpk_int, fpk_local_field_prime, call->local)) : call->view->prime;
}

static GEN from_coordinates(Call *call, const fpk_local_field *field, GEN coordinates, int is_series);

/* Its coordinates, one vector for each coefficient. */
static GEN rows_of(Call *call, const fpk_local_poly *f) {
    long length = GET(size_t, fpk_local_poly_length, f), stride = GET(size_t, fpk_local_poly_stride, f);
    GEN flat = RgX_to_RgC(from_answer(call, NEW(fpk_rational_poly, fpk_local_poly_coordinates, f)), length * stride), rows = cgetg(length + 1, t_VEC);
    for (long i = 0; i < length; i++) gel(rows, i + 1) = vecslice(flat, i * stride + 1, (i + 1) * stride);
    return rows;
}

static GEN polynomial(Call *call, const fpk_local_field *field, GEN rows, long variable, int is_series) {
    GEN coefficients = cgetg(lg(rows), t_VEC);
    for (long i = 1; i < lg(rows); i++) gel(coefficients, i) = from_coordinates(call, field, gel(rows, i), is_series);
    return gtopolyrev(coefficients, variable);
}

/* A polmod, or over a field of series a polynomial in its variable over the finite field. */
static GEN from_coordinates(Call *call, const fpk_local_field *field, GEN coordinates, int is_series) {
    long held = call->held;
    fpk_local_poly *relation = NEW(fpk_local_poly, fpk_local_field_relation, field);
    if (!relation) return release(call, held), is_series ? gmodulo(gel(coordinates, 1), prime_of(call)) : gel(coordinates, 1);
    fpk_local_field *base = NEW(fpk_local_field, fpk_local_poly_field, relation);
    long step = GET(size_t, fpk_local_poly_stride, relation), variable = fetch_user_var(GET(const char *, fpk_text, NEW(fpk_string, fpk_local_poly_variable, relation)));
    GEN rows = cgetg((lg(coordinates) - 1) / step + 1, t_VEC), c;
    for (long i = 1; i < lg(rows); i++) gel(rows, i) = vecslice(coordinates, (i - 1) * step + 1, i * step);
    if (is_series && field != call->local && call->field) c = Fq_to_FF(RgV_to_RgX(coordinates, variable), call->field);
    else if (is_series && field == call->local) c = polynomial(call, base, rows, variable, 1);
    else c = mkpolmod(polynomial(call, base, rows, variable, is_series), polynomial(call, base, rows_of(call, relation), variable, is_series));
    return release(call, held), c;
}

/* With `digits`, all coefficients but the leading one of a polynomial get an O-term, for that power of the uniformizer. */
GEN from_local_poly(Call *call, const fpk_local_poly *f, int as_element, const long *digits) {
    fpk_local_field *field = call->local ? call->local : NEW(fpk_local_field, fpk_local_poly_field, f);
    int is_series = !GET(size_t, fpk_local_field_ramification_index, field);
    fpk_local_poly *divisor = NEW(fpk_local_poly, fpk_local_poly_divisor, f);
    GEN rows = rows_of(call, f), below = divisor ? from_local_poly(call, divisor, 1, NULL) : gen_1, orders = NULL;
    if (as_element && lg(rows) == 1) rows = mkvec(zerocol(GET(size_t, fpk_local_poly_stride, f)));
    if (digits && is_series) orders = from_local_poly(call, NEW(fpk_local_poly, fpk_local_field_uniformizer, field), 1, NULL);
    else if (digits) orders = from_answer(call, NEW(void, fpk_local_field_coordinate_precisions, field, *digits));
    for (long i = 1; i < lg(rows); i++) {
        int is_inexact = digits && (as_element || i < lg(rows) - 1);
        GEN row = gel(rows, i);
        for (long j = 1; is_inexact && !is_series && j < lg(row); j++) gel(row, j) = gadd(gel(row, j), zeropadic_shallow(prime_of(call), itos(gel(orders, j))));
        GEN c = gdiv(from_coordinates(call, field, row, is_series), below);
        /* GP has no O-term for a uniformizer other than the variable. */
        gel(rows, i) = is_inexact && is_series && RgX_is_monomial(orders) ? gadd(c, zeroser(varn(orders), *digits)) : c;
    }
    return as_element ? gel(rows, 1) : gtopolyrev(rows, call->variable);
}

/* A field of a factor, a root or a disc, to the digits that it has. */
GEN with_digits(Call *call, const void *record, const char *name) {
    void *own = NEW(void, fpk_field, record, "uniformizer_precision");
    if (!own) own = NEW(void, fpk_field, record, "precision");
    long digits = own ? itos(from_answer(call, own)) : (long)GET(size_t, fpk_local_field_precision, call->local);
    return from_local_poly(call, NEW(void, fpk_field, record, name), strcmp(name, "poly"), &digits);
}
