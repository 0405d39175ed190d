// intplane for C++17: ownership and exceptions over intplane.h, whose rules hold here.
#ifndef INTPLANE_HPP
#define INTPLANE_HPP

#include <array>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "intplane.h"

namespace intplane {

// A call that failed. How a solve ended is not an error: see Result::status.
class Error : public std::runtime_error {
 public:
  Error(int code, const char *message) : std::runtime_error(message), code_(code) {}
  intplane_code code() const noexcept { return static_cast<intplane_code>(code_); }

 private:
  int code_;
};

// Two exact numbers, or two names.
using Pair = std::array<std::string, 2>;

// The fields are those of intplane_instance.
struct Instance {
  intplane_sense sense = INTPLANE_MINIMIZE;
  std::string objective = {};  // empty asks for any feasible point
  std::vector<std::string> constraints = {};
  std::optional<Pair> variables = {};
  std::optional<std::string> cutoff = {};
  std::optional<Pair> start = {};
  intplane_list list = INTPLANE_LIST_NONE;
  std::int32_t list_cap = 0;
};

struct Candidate {
  Pair point;
  std::string value;
};

// The fields are those of intplane_result. It owns its memory.
struct Result {
  intplane_status status = INTPLANE_STATUS_ERROR;
  intplane_engine engine = INTPLANE_ENGINE_AUTO;
  std::uint32_t flags = 0;
  Pair variables;
  std::optional<Pair> point, ray;
  std::optional<std::string> value, bound;
  std::string message;
  std::vector<Candidate> list;
  std::int64_t work = 0;
};

// The node path's structs for T, which is std::int64_t or double.
template <class T>
using Node = std::conditional_t<std::is_same_v<T, double>, intplane_node_double, intplane_node_int64>;
template <class T>
using Outcome = std::conditional_t<std::is_same_v<T, double>, intplane_outcome_double, intplane_outcome_int64>;

// A node with these bounds, and no start or cutoff.
template <class T>
Node<T> node(const std::array<T, 2> &lower, const std::array<T, 2> &upper) {
  return {sizeof(Node<T>), 0, {lower[0], lower[1]}, {upper[0], upper[1]}, {0, 0}, 0};
}

// Owns a solver. Each method is the C function of that name, and throws Error
// where that returns an error code. One that was moved from holds no solver.
class Solver {
 public:
  // Returns whether to go on. If it throws, the solve stops and the call throws the same.
  using Progress = std::function<bool(const intplane_progress &)>;

  Solver() {
    intplane_solver *solver = nullptr;
    if (int code = intplane_create(&solver)) throw Error(code, intplane_code_message(code));
    solver_.reset(solver);
  }

  // For the functions of intplane.h and intplane_model.h, whose codes check takes.
  intplane_solver *get() const noexcept { return solver_.get(); }

  void check(int code) const {
    if (code >= INTPLANE_ERROR_HANDLE && code <= INTPLANE_ERROR_FORKED) throw Error(code, intplane_code_message(code));
    if (watcher_ && watcher_->thrown) std::rethrow_exception(std::exchange(watcher_->thrown, nullptr));
    if (code != INTPLANE_OK) throw Error(code, intplane_last_error(get()));
  }

  void set_option(const std::string &name, const std::string &value) {
    check(intplane_set_option(get(), c_str(name), c_str(value)));
  }
  void set_option(const std::string &name, double value) {
    check(intplane_set_option_double(get(), c_str(name), value));
  }
  std::string get_option(const std::string &name) {
    const char *value = nullptr;
    check(intplane_get_option(get(), c_str(name), &value));
    return value;
  }
  std::string cache_statistics() {
    const char *json = nullptr;
    check(intplane_cache_statistics(get(), &json));
    return json;
  }

  // Any thread may call this while another solves.
  void interrupt() const noexcept { intplane_interrupt(get()); }

  void set_progress(Progress progress) {
    auto watcher = progress ? std::make_unique<Watcher>(Watcher{std::move(progress), nullptr}) : nullptr;
    check(intplane_set_progress(get(), watcher ? &Watcher::call : nullptr, watcher.get()));
    watcher_ = std::move(watcher);
  }

  // Text.
  Result solve(const Instance &instance) {
    std::vector<const char *> constraints;
    const intplane_instance view = borrow(instance, constraints);
    return result(intplane_solve_text, &view);
  }
  Result last_result() { return result(intplane_last_result); }

  // JSON.
  std::string solve_json(std::string_view instance) {
    return bytes(intplane_solve_json, instance.data(), instance.size());
  }
  std::vector<std::string> solve_json_many(const std::vector<std::string> &instances) {
    return many(intplane_solve_json_many, instances);
  }
  std::string plot(std::string_view instance, std::uint32_t flags = 0) {
    return bytes(intplane_plot, instance.empty() ? "" : instance.data(), instance.size(), flags);
  }
  std::string plot_last(std::uint32_t flags = 0) { return bytes(intplane_plot, nullptr, std::size_t{0}, flags); }

  // FlatBuffers, as strings of bytes.
  std::string solve_buffer(std::string_view instance) { return bytes(intplane_solve, instance.data(), instance.size()); }
  std::vector<std::string> solve_many(const std::vector<std::string> &instances) {
    return many(intplane_solve_many, instances);
  }
  std::string encode(const Instance &instance) {
    std::vector<const char *> constraints;
    const intplane_instance view = borrow(instance, constraints);
    return bytes(intplane_encode, &view);
  }
  Result decode(std::string_view encoded) { return result(intplane_decode, encoded.data(), encoded.size()); }
  std::string last_instance() { return bytes(intplane_last_instance); }

  // The node path. T is std::int64_t or double.
  void load(const Instance &instance) { load_buffer(encode(instance)); }
  void load_buffer(std::string_view instance) { check(intplane_load(get(), instance.data(), instance.size())); }
  void load_json(std::string_view instance) { check(intplane_load_json(get(), instance.data(), instance.size())); }

  template <class T>
  void set_objective(intplane_sense sense, const std::vector<T> &coefficients) {
    auto set = pick<T>(intplane_set_objective_int64, intplane_set_objective_double);
    check(set(get(), sense, coefficients.data(), coefficients.size()));
  }
  template <class T>
  void set_rows(const std::vector<std::array<T, 3>> &rows) {
    static_assert(sizeof(std::array<T, 3>) == 3 * sizeof(T));
    auto set = pick<T>(intplane_set_rows_int64, intplane_set_rows_double);
    check(set(get(), reinterpret_cast<const T *>(rows.data()), rows.size()));
  }
  template <class T>
  void add_constraint(const std::vector<T> &coefficients, intplane_relation relation) {
    auto add = pick<T>(intplane_add_constraint_int64, intplane_add_constraint_double);
    check(add(get(), coefficients.data(), coefficients.size(), relation));
  }
  intplane_outcome_int64 solve_node(const intplane_node_int64 &node) {
    return fill<intplane_outcome_int64>(intplane_solve_node_int64, &node);
  }
  intplane_outcome_double solve_node(const intplane_node_double &node) {
    return fill<intplane_outcome_double>(intplane_solve_node_double, &node);
  }

 private:
  struct Destroy {
    void operator()(intplane_solver *solver) const noexcept { intplane_destroy(solver); }
  };

  // Keeps an exception from passing through the library's frames.
  struct Watcher {
    Progress progress;
    std::exception_ptr thrown;

    static int call(void *data, const intplane_progress *state) noexcept {
      auto &self = *static_cast<Watcher *>(data);
      try {
        return self.thrown || !self.progress(*state);
      } catch (...) {
        self.thrown = std::current_exception();
        return 1;
      }
    }
  };

  template <class T, class ForInt, class ForDouble>
  static auto pick([[maybe_unused]] ForInt for_int, [[maybe_unused]] ForDouble for_double) {
    static_assert(std::is_same_v<T, std::int64_t> || std::is_same_v<T, double>, "use std::int64_t or double");
    if constexpr (std::is_same_v<T, double>) {
      return for_double;
    } else {
      return for_int;
    }
  }

  // C would read only as far as a NUL, and so solve another problem.
  static const char *c_str(const std::string &text) {
    if (text.find('\0') != std::string::npos) throw Error(INTPLANE_ERROR_INVALID, "invalid input: text holds a NUL");
    return text.c_str();
  }

  static intplane_instance borrow(const Instance &from, std::vector<const char *> &constraints) {
    for (const auto &constraint : from.constraints) constraints.push_back(c_str(constraint));
    intplane_instance to = INTPLANE_INIT(intplane_instance);
    to.sense = from.sense;
    if (!from.objective.empty()) to.objective = c_str(from.objective);
    to.constraints = constraints.data();
    to.constraint_count = constraints.size();
    for (std::size_t i = 0; i < 2; i++) {
      if (from.variables) to.variables[i] = c_str((*from.variables)[i]);
      if (from.start) to.start[i] = c_str((*from.start)[i]);
    }
    if (from.cutoff) to.cutoff = c_str(*from.cutoff);
    to.list = from.list;
    to.list_cap = from.list_cap;
    return to;
  }

  static Pair own(const char *const (&pair)[2]) { return {pair[0], pair[1]}; }

  // Calls a function whose last argument is a struct for it to fill in.
  template <class Struct, class Function, class... Arguments>
  Struct fill(Function function, Arguments... arguments) {
    Struct out = INTPLANE_INIT(Struct);
    check(function(get(), arguments..., &out));
    return out;
  }

  template <class Function, class... Arguments>
  Result result(Function function, Arguments... arguments) {
    const auto from = fill<intplane_result>(function, arguments...);
    Result to;
    to.status = static_cast<intplane_status>(from.status);
    to.engine = static_cast<intplane_engine>(from.engine);
    to.flags = from.flags;
    to.variables = own(from.variables);
    if (from.point[0]) to.point = own(from.point);
    if (from.ray[0]) to.ray = own(from.ray);
    if (from.value) to.value = from.value;
    if (from.bound) to.bound = from.bound;
    to.message = from.message;
    for (std::size_t i = 0; i < from.list_count; i++) to.list.push_back({own(from.list[i].point), from.list[i].value});
    to.work = from.work;
    return to;
  }

  template <class Function, class... Arguments>
  std::string bytes(Function function, Arguments... arguments) {
    intplane_buffer out{};
    check(function(get(), arguments..., &out));
    return {static_cast<const char *>(out.data), out.size};
  }

  template <class Function>
  std::vector<std::string> many(Function function, const std::vector<std::string> &instances) {
    std::vector<intplane_buffer> in, out(instances.size());
    for (const auto &instance : instances) in.push_back({instance.data(), instance.size()});
    check(function(get(), in.data(), in.size(), out.data()));
    std::vector<std::string> results;
    for (const auto &buffer : out) results.emplace_back(static_cast<const char *>(buffer.data), buffer.size);
    return results;
  }

  std::unique_ptr<Watcher> watcher_;
  std::unique_ptr<intplane_solver, Destroy> solver_;
};

}  // namespace intplane

#endif
