#include "gridproof/traces/support/memory.hpp"

#include <sys/mman.h>

#include <cstdint>

namespace gridproof {

void expect_to_fill([[maybe_unused]] void* bytes, [[maybe_unused]] std::size_t count) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t kPage = 4 << 10;
  constexpr std::size_t kWorthACall = 32 << 10;
  constexpr std::size_t kWorthHugePages = 4 << 20;
  if (count < kWorthACall) return;
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(bytes) % kPage;
  madvise(static_cast<char*>(bytes) - into_page, count + into_page,
          count < kWorthHugePages ? MADV_POPULATE_WRITE : MADV_HUGEPAGE);
#endif
}

}  // namespace gridproof
