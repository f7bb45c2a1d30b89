// Times GMP's mpn_perfect_square_p for squares.rs.
//
// Usage: gmp FILE LIMBS STRIDE. A number of LIMBS limbs starts at every STRIDE-th limb of FILE.
// For each line on standard input it tests them all, and prints the nanoseconds for one number
// and the count of squares.
#include <gmp.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

int main(int argc, char **argv) {
    if (argc != 4) return 2;
    const size_t limbs = std::stoul(argv[2]), stride = std::stoul(argv[3]);
    std::ifstream file(argv[1], std::ios::binary);
    std::vector<mp_limb_t> pool;
    for (mp_limb_t limb; file.read(reinterpret_cast<char *>(&limb), sizeof limb);) pool.push_back(limb);
    if (pool.size() < limbs) return 2;
    const size_t count = (pool.size() - limbs) / stride + 1;

    for (std::string line; std::getline(std::cin, line);) {
        const auto start = std::chrono::steady_clock::now();
        size_t squares = 0;
        for (size_t i = 0; i < count; i++) squares += mpn_perfect_square_p(&pool[i * stride], limbs) != 0;
        const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
        std::cout << time.count() / count << ' ' << squares << std::endl;
    }
}
