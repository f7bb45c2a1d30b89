// A serial update64 loop with the multiply inlined, which a caller without run-time dispatch would
// write. It fills a buffer of argv[1] bytes again and again, and prints the nanoseconds for a byte.
#include <immintrin.h>

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>

int main(int, char **argv) {
    std::vector<uint64_t> words(std::atol(argv[1]) / 8);
    const size_t rounds = (1 << 21) / words.size();
    const __m128i taps = _mm_cvtsi64_si128(0xc200000000000000);
    __m128i state = _mm_cvtsi64_si128(1);
    const auto start = std::chrono::steady_clock::now();
    for (size_t round = 0; round < rounds; round++) {
        for (uint64_t &word : words) {
            word = _mm_cvtsi128_si64(state);
            state = _mm_shuffle_epi32(state, 0x4e) ^ _mm_clmulepi64_si128(state, taps, 0);
        }
        asm volatile("" : : "r"(words.data()) : "memory");
    }
    const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
    std::printf("%f\n", time.count() / (8 * rounds * words.size()));
}
