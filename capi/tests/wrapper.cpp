// intplane.hpp, and through it the cases that every language runs, as cases.py prints them.
#include <iostream>
#include <sstream>

#include "check.h"
#include "intplane.hpp"

namespace {

template <class Function>
int code_thrown(Function function) {
  try {
    function();
  } catch (const intplane::Error &error) {
    CHECK(error.what()[0] != '\0');
    return error.code();
  }
  return INTPLANE_OK;
}

void run_case(intplane::Solver &solver, const std::string &line) {
  std::istringstream fields(line);
  std::string status, value, sense, cutoff, json;
  intplane::Instance instance;
  for (auto *field : {&status, &value, &sense, &cutoff, &json, &instance.objective}) std::getline(fields, *field, '\t');
  for (std::string constraint; std::getline(fields, constraint, '\t');) instance.constraints.push_back(constraint);
  if (sense == "max") instance.sense = INTPLANE_MAXIMIZE;
  if (cutoff != "-") instance.cutoff = cutoff;
  if (status == "error") {
    CHECK(code_thrown([&] { solver.solve(instance); }) != INTPLANE_OK);
    return;
  }
  for (const auto &result : {solver.solve(instance), solver.decode(solver.solve_buffer(solver.encode(instance)))})
    check_that(intplane_status_name(result.status) == status && result.value.value_or("-") == value, __FILE__, __LINE__,
               "case", json.c_str());
}

void ownership() {
  intplane_solver *handle = nullptr;
  intplane::Result result;
  {
    intplane::Solver first;
    handle = first.get();
    intplane::Solver second = std::move(first);
    CHECK(code_thrown([&] { first.last_result(); }) == INTPLANE_ERROR_HANDLE);
    intplane::Instance instance{INTPLANE_MAXIMIZE, "a + b/2", {"0 <= a <= 9", "0 <= b <= 9", "a != b"}};
    instance.list = INTPLANE_LIST_BEST;
    instance.list_cap = 2;
    result = second.solve(instance);
    instance.objective += std::string(1, '\0') + "- a";
    CHECK(code_thrown([&] { second.solve(instance); }) == INTPLANE_ERROR_INVALID);
  }
  CHECK(intplane_destroy(handle) == INTPLANE_ERROR_HANDLE);
  CHECK((result.point == intplane::Pair{"9", "8"} && result.variables == intplane::Pair{"a", "b"}));
  CHECK(result.list.size() == 2 && result.list[1].value == "25/2" && !result.ray);
}

template <class T>
void node_path() {
  intplane::Solver solver;
  solver.set_objective<T>(INTPLANE_MAXIMIZE, {0, 0, 0, 0, 1});
  solver.set_rows<T>({{1, 1, 10}});
  solver.add_constraint<T>({0, 1, -1}, INTPLANE_GREATER);
  const intplane::Outcome<T> outcome = solver.solve_node(intplane::node<T>({0, 0}, {100, 100}));
  CHECK(outcome.value == 24 && outcome.point[0] == 6);
  CHECK(solver.last_result().value == "24");
  CHECK(solver.decode(solver.solve_many({solver.last_instance()}).at(0)).value == "24");
  solver.load({INTPLANE_MINIMIZE, "x - y"});
  CHECK(solver.solve_node(intplane::node<T>({0, 0}, {5, 7})).value == -7);
}

void progress() {
  intplane::Solver first;
  first.set_progress([](const intplane_progress &) -> bool { throw std::out_of_range("enough"); });
  intplane::Solver solver = std::move(first);
  try {
    solver.solve_json(ENDLESS_JSON);
    CHECK(false);
  } catch (const std::out_of_range &) {
  }
  solver.set_progress([&](const intplane_progress &) { return solver.interrupt(), true; });
  CHECK(solver.solve_json_many({ENDLESS_JSON}).at(0).find("\"limit\"") != std::string::npos);
  solver.set_progress(nullptr);
  solver.set_option("time_limit", 0.25);
  solver.set_option("cache", ":memory:");
  CHECK(solver.get_option("time_limit") == "0.25" && solver.cache_statistics() != "{}");
  CHECK(solver.plot(CUBIC_JSON).find("<svg") != std::string::npos);
}

}  // namespace

int main() {
  intplane::Solver solver;
  int count = 0;
  for (std::string line; std::getline(std::cin, line); count++) run_case(solver, line);
  CHECK(count >= 40);
  ownership();
  node_path<std::int64_t>();
  node_path<double>();
  progress();
}
