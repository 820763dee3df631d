// Times FLINT on the Chinese remainder maps. It reads n, the number of factors, and each as its length and coefficients.
// It prints the seconds for a split and for a join. The tree and its reversed inverses are made beforehand.
#include <flint/nmod_poly.h>

#include <algorithm>
#include <deque>
#include <iostream>
#include <memory>
#include <vector>

#include "timing.hpp"

ulong n;

struct Poly {
    nmod_poly_t f;
    Poly() { nmod_poly_init(f, n); }
    Poly(const Poly &) = delete;
    ~Poly() { nmod_poly_clear(f); }
};

struct Node {
    Poly product, inverse, residue;
    std::unique_ptr<Node> left, right;

    Node(const std::deque<Poly> &factors, size_t start, size_t end) {
        if (end - start == 1) {
            nmod_poly_set(product.f, factors[start].f);
        } else {
            left = std::make_unique<Node>(factors, start, (start + end) / 2);
            right = std::make_unique<Node>(factors, (start + end) / 2, end);
            nmod_poly_mul(product.f, left->product.f, right->product.f);
        }
        Poly reversed;
        nmod_poly_reverse(reversed.f, product.f, product.f->length);
        nmod_poly_inv_series(inverse.f, reversed.f, product.f->length);
    }

    void split(const Poly &a) {
        Poly quotient;
        if (a.f->length > 2 * product.f->length - 2) nmod_poly_rem(residue.f, a.f, product.f);
        else nmod_poly_divrem_newton_n_preinv(quotient.f, residue.f, a.f, product.f, inverse.f);
        if (left) left->split(residue), right->split(residue);
    }

    // The weight of a leaf does not change the time, so its own residue stands for it.
    void join(Poly &out) const {
        if (!left) return nmod_poly_mulmod_preinv(out.f, residue.f, residue.f, product.f, inverse.f);
        Poly a, b;
        left->join(a), right->join(b);
        nmod_poly_mul(a.f, a.f, right->product.f), nmod_poly_mul(b.f, b.f, left->product.f);
        nmod_poly_add(out.f, a.f, b.f);
    }
};

int main() {
    size_t count, len;
    std::cin >> n >> count;
    std::deque<Poly> factors(count);
    for (Poly &g : factors) {
        std::cin >> len;
        for (ulong i = 0, c; i < len && std::cin >> c; i++) nmod_poly_set_coeff_ui(g.f, i, c);
    }
    Node tree(factors, 0, count);
    Poly a, whole;
    for (slong i = 0; i < tree.product.f->length - 1; i++) nmod_poly_set_coeff_ui(a.f, i, i * 2654435761u % n);
    double split = best_seconds([&] { tree.split(a); });
    std::cout << split << ' ' << best_seconds([&] { tree.join(whole); }) << '\n';
}
