#pragma once

namespace test {

/// In J/(mol K), typed apart from the library's own.
inline constexpr double R = 8.31446261815324;

}  // namespace test
