#pragma once

#include <calor/core/error.hpp>

#include <concepts>
#include <cstddef>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace calor {

/// Numbers that lie side by side in memory: a vector, array or span, a C array, an Eigen array, matrix, map or column.
template <class Array>
concept Contiguous = requires(Array& array) {
    requires std::is_pointer_v<decltype(std::data(array))>;
    { std::size(array) } -> std::integral;
};

namespace detail {

template <Contiguous Array>
using StoredIn = std::remove_pointer_t<decltype(std::data(std::declval<Array&>()))>;

template <Contiguous Array>
using ElementOf = std::remove_cv_t<StoredIn<const Array>>;

}  // namespace detail

/// A view of any contiguous array: a std::span that also accepts Eigen's types.
template <class Element>
class ArrayView : public std::span<Element> {
public:
    ArrayView() = default;
    ArrayView(Element* first, std::size_t count) : std::span<Element>(first, count) {}

    /// Throws InvalidArgument for an Eigen view with gaps, such as a row of a column-major matrix.
    template <Contiguous Array>
        requires std::same_as<detail::StoredIn<Array>, Element> || std::same_as<const detail::StoredIn<Array>, Element>
    ArrayView(Array&& array)  // NOLINT(google-explicit-constructor,bugprone-forwarding-reference-overload)
        : std::span<Element>(std::data(array), static_cast<std::size_t>(std::size(array))) {
        if constexpr (requires { array.innerStride() + array.outerStride(); }) {
            if ((array.innerSize() > 1 && array.innerStride() != 1) ||
                (array.outerSize() > 1 && array.outerStride() != array.innerSize())) {
                throw InvalidArgument("an array's elements must lie side by side: copy this Eigen view to an array");
            }
        }
    }
};

namespace detail {

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_wrong_length(std::string_view name, std::size_t length,
                                                                      std::size_t wanted) {
    throw InvalidArgument("the array for " + std::string(name) + " has " + std::to_string(length) +
                          " elements, but must have " + std::to_string(wanted));
}

/// Where an output starts, or null if it was left out. Throws InvalidArgument unless it has `size` elements.
template <class Element>
[[nodiscard]] Element* output_start(std::string_view name, std::span<Element> output, std::size_t size) {
    if (output.empty()) {
        return nullptr;
    }
    if (output.size() != size) [[unlikely]] {
        throw_wrong_length(name, output.size(), size);
    }
    return output.data();
}

}  // namespace detail
}  // namespace calor
