// Times NTL on decoding and encoding slots with a remainder tree. It reads n, m, the number of slots, and for each its
// exponent j, its factor F_j, and the inverse of Phi_m/F_j modulo that. A polynomial is its length and its coefficients.
// It prints the seconds for each map, and then the first coefficient of each value. All tables are made beforehand.
#include <NTL/lzz_pX.h>

#include <algorithm>
#include <iostream>
#include <memory>
#include <vector>

#include "timing.hpp"

using namespace NTL;

struct Slot {
    zz_pXModulus factor;
    zz_pXMultiplier weight;
    // x^j modulo the first factor, and x^(1/j) modulo this one.
    zz_pXNewArgument to_first, from_first;
    zz_pX residue, value;
};

struct Node {
    zz_pXModulus product;
    std::unique_ptr<Node> left, right;
    Slot *slot;

    Node(Slot *first, size_t count) : slot(first) {
        if (count == 1) {
            product = first->factor;
        } else {
            left = std::make_unique<Node>(first, count / 2);
            right = std::make_unique<Node>(first + count / 2, count - count / 2);
            build(product, left->product.val() * right->product.val());
        }
    }

    void down(const zz_pX &a) const {
        zz_pX residue = a % product;
        if (left) left->down(residue), right->down(residue);
        else slot->residue = residue;
    }

    zz_pX up() const { return left ? left->up() * right->product.val() + right->up() * left->product.val() : slot->residue; }
};

static zz_pX read() {
    zz_pX f;
    long len, c;
    std::cin >> len;
    for (long i = 0; i < len && std::cin >> c; i++) SetCoeff(f, i, c);
    return f;
}

int main() {
    long n, m, count, j;
    std::cin >> n >> m >> count;
    zz_p::init(n);
    std::vector<Slot> slots(count);
    for (Slot &slot : slots) {
        std::cin >> j;
        build(slot.factor, read());
        build(slot.weight, read(), slot.factor);
        // With every power in its table, a composition is one product by a matrix.
        long d = deg(slot.factor);
        build(slot.to_first, PowerXMod(j, slots[0].factor), slots[0].factor, d);
        build(slot.from_first, PowerXMod(InvMod(j, m), slot.factor), slot.factor, d);
    }
    Node tree(slots.data(), count);
    zz_pX a = read(), back;
    double decode = best_seconds([&] {
        tree.down(a);
        for (Slot &slot : slots) CompMod(slot.value, slot.residue, slot.to_first, slots[0].factor);
    });
    double encode = best_seconds([&] {
        for (Slot &slot : slots) {
            CompMod(slot.residue, slot.value, slot.from_first, slot.factor);
            MulMod(slot.residue, slot.residue, slot.weight, slot.factor);
        }
        back = tree.up();
    });
    std::cout << decode << ' ' << encode;
    for (Slot &slot : slots) std::cout << ' ' << ConstTerm(slot.value);
    return back != a;
}
