// The baseline for the primitivity benchmarks: IterIrredTest, then PowerXMod for each cofactor.
//
// It reads the degree, the primes of 2^n - 1 and the polynomials, each list after its length and
// every number in decimal. It prints the nanoseconds for one polynomial, and how many are primitive.
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ.h>

#include <chrono>
#include <iostream>
#include <vector>

using namespace NTL;

static std::vector<ZZ> read_list() {
    size_t length;
    std::cin >> length;
    std::vector<ZZ> list(length);
    for (ZZ &number : list) std::cin >> number;
    return list;
}

static bool is_primitive(const GF2X &polynomial, const std::vector<ZZ> &cofactors) {
    if (!IterIrredTest(polynomial)) return false;
    const GF2XModulus modulus(polynomial);
    for (const ZZ &cofactor : cofactors) {
        if (IsOne(PowerXMod(cofactor, modulus))) return false;
    }
    return true;
}

int main() {
    long degree;
    std::cin >> degree;
    std::vector<ZZ> cofactors = read_list();
    for (ZZ &prime : cofactors) prime = (power2_ZZ(degree) - 1) / prime;
    std::vector<GF2X> polynomials;
    for (const ZZ &number : read_list()) {
        std::vector<unsigned char> bytes(NumBytes(number));
        BytesFromZZ(bytes.data(), number, bytes.size());
        polynomials.push_back(GF2XFromBytes(bytes.data(), bytes.size()));
    }

    long primitive = 0;
    const auto start = std::chrono::steady_clock::now();
    for (const GF2X &polynomial : polynomials) primitive += is_primitive(polynomial, cofactors);
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    std::cout << time.count() / polynomials.size() << ' ' << primitive << '\n';
}
