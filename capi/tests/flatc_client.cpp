// A client that flatc generated: the round trip, and then mutated buffers, as many
// as the argument says, under a cap on memory. With a second argument, it prints a tally.
#include <sys/resource.h>

#include <optional>

#include "check.h"
#include "intplane_generated.h"

namespace {

using namespace intplane::fb;
using Bytes = std::vector<uint8_t>;
using Value = std::optional<int64_t>;  // none for what this file's small arithmetic cannot follow

// Maximises 2x^2 y - y^3 where 2x + 3y <= 70 and x != 23, in a box. Unless plain, it
// spells its numbers in every way, and has a start and a list.
Bytes build(bool plain) {
  flatbuffers::FlatBufferBuilder b;
  const auto integer = [&](int64_t n) { return CreateNumber(b, 0, n); };
  const auto dense = [&](std::vector<int64_t> coefficients) { return CreatePolynomialDirect(b, nullptr, &coefficients); };
  const std::vector terms{CreateTerm(b, plain ? integer(2) : CreateNumber(b, 0, flatbuffers::nullopt, 2.0), 2, 1),
                          CreateTerm(b, plain ? integer(-1) : CreateNumberDirect(b, "-3/3"), 0, 3)};
  const std::vector constraints{CreateConstraint(b, dense({-70, 2, 3})),
                                CreateConstraint(b, dense({-23, 1}), Relation_NotEqual)};
  const auto objective = CreatePolynomialDirect(b, &terms);
  const auto lower = CreatePoint(b, integer(0), integer(0)), upper = CreatePoint(b, integer(40), integer(30));
  FinishInstanceBuffer(b, CreateInstanceDirect(b, 1, "trip", Sense_Maximize, objective, &constraints, lower, upper,
                                               "width", "height", 0, plain ? 0 : upper,
                                               plain ? Listing_Off : Listing_Best, plain ? 0 : 2));
  return {b.GetBufferPointer(), b.GetBufferPointer() + b.GetSize()};
}

// Absent is 0.
Value small(const Number *n) {
  if (n && (n->text() || (!n->integer() && n->real()))) return {};
  const int64_t value = n ? n->integer().value_or(0) : 0;
  return -100000 < value && value < 100000 ? Value(value) : Value();
}

// With numbers below 10^5, points below 10^2 and degrees below 6, a few terms cannot overflow.
Value evaluate(const Polynomial *f, int64_t x, int64_t y) {
  int64_t sum = 0;
  if (f && f->terms()) {
    for (const Term *t : *f->terms()) {
      Value term = small(t->coefficient());
      if (!term || uint64_t{t->x_power()} + t->y_power() > 5) return {};
      for (uint32_t i = 0; i < t->x_power() + t->y_power(); i++) *term *= i < t->x_power() ? x : y;
      sum += *term;
    }
  }
  const int64_t monomials[] = {1, x, y};
  for (uint32_t i = 0; f && f->dense() && i < f->dense()->size(); i++) {
    int64_t c;
    memcpy(&c, f->dense()->Data() + 8 * i, 8);
    if (i > 2 || c < -100000 || c > 100000) return {};
    sum += c * monomials[i];
  }
  return sum;
}

struct Optimum {
  bool known = false;
  Value value;  // none if there is no point
};

Optimum enumerate(const Instance &in) {
  if (!in.lower() || !in.upper() || in.cutoff()) return {};
  std::vector<int64_t> box;
  for (const Number *n : {in.lower()->x(), in.upper()->x(), in.lower()->y(), in.upper()->y()}) {
    if (!n || !small(n) || std::abs(*small(n)) > 99) return {};
    box.push_back(*small(n));
  }
  Optimum best{true, {}};
  for (int64_t x = box[0]; x <= box[1]; x++)
    for (int64_t y = box[2]; y <= box[3]; y++) {
      bool feasible = true;
      for (uint32_t i = 0; in.constraints() && i < in.constraints()->size(); i++) {
        const Constraint *c = in.constraints()->Get(i);
        const Value v = evaluate(c->left(), x, y);
        if (!v) return {};
        const bool holds[] = {v <= 0, v >= 0, v == 0, v < 0, v > 0, v != 0};
        feasible = feasible && holds[c->relation()];
      }
      const Value v = evaluate(in.objective(), x, y);
      if (!v) return {};
      if (feasible && (!best.value || (in.sense() == Sense_Maximize ? v > best.value : v < best.value))) best.value = v;
    }
  return best;
}

const Result &verified(intplane_buffer buffer) {
  flatbuffers::Verifier verifier(static_cast<const uint8_t *>(buffer.data), buffer.size);
  CHECK(verifier.VerifyBuffer<Result>("IPLR"));
  return *flatbuffers::GetRoot<Result>(buffer.data);
}

bool well_formed(const void *data, size_t size) {
  flatbuffers::Verifier verifier(static_cast<const uint8_t *>(data), size);
  return VerifyInstanceBuffer(verifier);
}

void round_trip(intplane_solver *solver) {
  const Bytes instance = build(false);
  const int64_t want = enumerate(*GetInstance(build(true).data())).value.value();
  intplane_buffer buffer;
  OK(intplane_solve(solver, instance.data(), instance.size(), &buffer));
  const Result &result = verified(buffer);
  CHECK(result.status() == Status_Optimal && result.name()->str() == "trip" && result.y_name()->str() == "height");
  CHECK(result.value()->integer() == want && result.value()->real() == want);
  CHECK(result.value()->text()->str() == std::to_string(want));
  CHECK(result.list()->size() == 2 && result.list()->Get(0)->value()->integer() == want && result.more());
  OK(intplane_last_instance(solver, &buffer));
  CHECK(well_formed(buffer.data, buffer.size) && GetInstance(buffer.data)->list_cap() == 2);
}

Bytes mutate(Bytes bytes, uint64_t *seed) {
  static const uint32_t words[] = {0, 1, 4, 8, 0xffff, 0x7fffffff, 0x80000000, 0xfffffffc, 0xffffffff};
  for (int64_t changes = 1 + draw(seed, 3); changes > 0 && bytes.size() > 4; changes--) {
    const size_t at = draw(seed, bytes.size() - 3), other = draw(seed, bytes.size() - 3);
    switch (draw(seed, 9)) {
      case 0: bytes.resize(at); break;
      case 1: case 2: memcpy(&bytes[at & ~3], &words[draw(seed, COUNT(words))], 4); break;
      case 3: case 4: memmove(&bytes[at & ~3], &bytes[other & ~3], 4); break;
      case 5: case 6: bytes[at] = draw(seed, 256); break;
      default: bytes[at] ^= 1 << draw(seed, 8);
    }
  }
  return bytes;
}

enum Fate { Refused, Answered, Confirmed };

// A buffer that flatc's verifier passes is never called damaged, and its answer is that of enumeration.
Fate try_buffer(intplane_solver *solver, const Bytes &bytes) {
  intplane_buffer buffer;
  const int code = intplane_solve(solver, bytes.data(), bytes.size(), &buffer);
  const bool sound = well_formed(bytes.data(), bytes.size());
  if (code != INTPLANE_OK) {
    const char *message = intplane_last_error(solver);
    const bool fair = !sound || !strstr(message, "damaged");
    check_that((code == INTPLANE_ERROR_INVALID || code == INTPLANE_ERROR_LIMIT) && fair, __FILE__, __LINE__, "", message);
    return Refused;
  }
  const Result &result = verified(buffer);
  CHECK(result.status() != Status_Error);
  const Optimum want = sound && result.status() != Status_Limit ? enumerate(*GetInstance(bytes.data())) : Optimum{};
  if (!want.known) return Answered;
  CHECK(result.status() == (want.value ? Status_Optimal : Status_Infeasible));
  CHECK(!want.value || result.value()->integer() == *want.value);
  return Confirmed;
}

}  // namespace

int main(int argc, char **argv) {
  CHECK(argc > 1);
  intplane_solver *solver = new_solver();
  round_trip(solver);

  const rlimit cap{2000000000, 2000000000};
  CHECK(setrlimit(RLIMIT_AS, &cap) == 0);
  OK(intplane_set_option(solver, "work_limit", "100000"));
  const Bytes seeds[] = {build(true), build(false)};
  const long count = atol(argv[1]);
  long tally[3] = {};
  uint64_t seed = 1;
  for (long i = 0; i < count; i++) tally[try_buffer(solver, mutate(seeds[i % 4 == 0], &seed))]++;
  if (argc > 2) printf("%ld refused, %ld answered, %ld more that enumeration confirms\n", tally[0], tally[1], tally[2]);
  CHECK(tally[Refused] > count / 10 && tally[Confirmed] > count / 100);
  OK(intplane_destroy(solver));
}
