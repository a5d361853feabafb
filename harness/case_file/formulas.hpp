#pragma once

#include <memory>

#include "harness/input/json.hpp"

namespace mhdbench {

/// Formulas in x, y, z, t and some constants, compiled by muParser.
class Formulas {
 public:
  using Id = std::size_t;

  /// Formulas may name any of the `constants` that is a number.
  explicit Formulas(const std::vector<Setting>& constants = {});
  Formulas(const Formulas&) = delete;
  Formulas& operator=(const Formulas&) = delete;
  ~Formulas();

  /// Throws InputError unless a formula could use this as a new name.
  void require_free_name(const std::string& name) const;

  /// Compiles a formula, which is a text or a number. `what` names it in messages. Throws an
  /// InputError with the line and the position if the formula is invalid.
  Id add(const Json& formula, const std::string& what);
  /// Adds an object of named formulas, which may use each other. Later formulas may use them too.
  void define_all(const Json& definitions);

  /// Lets later formulas read `*value` by this name, which hides a constant or a definition of the
  /// same name from them. Evaluate those formulas with unchecked().
  void bind(const std::string& name, double* value);

  /// Whether a formula depends on this one of x, y, z and t, directly or through a definition.
  [[nodiscard]] bool uses(Id id, const std::string& variable) const;
  [[nodiscard]] bool is_constant(Id id) const;

  /// Evaluates a formula. Throws InputError if the value is not finite or, with `positive`, not
  /// above zero.
  double operator()(Id id, const Vector3& position, double time, bool positive = false);
  /// Evaluates a formula with the present values of the bound names, and does not check the result.
  double unchecked(Id id, const Vector3& position, double time);
  /// The value of a formula that must depend on neither place nor time.
  double constant(const Json& formula, const std::string& what);

 private:
  struct Compiled;

  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] bool is_bound(const std::string& name) const;
  void move_to(const Vector3& position, double time);
  double evaluate(Compiled& formula);

  std::vector<std::pair<std::string, double>> constants_;
  std::vector<std::pair<std::string, double*>> bound_;
  std::array<double, 4> coordinates_{};  ///< x, y, z and t.
  std::int64_t visit_ = 1;  ///< Counts the changes of coordinates_, to date cached values.
  std::vector<std::unique_ptr<Compiled>> compiled_;
};

/// Sorts the keys of an object of formulas, so that each comes after those that its formula uses.
/// Throws InputError for a circular definition.
std::vector<std::string> keys_in_order_of_use(const Json& formulas);

}  // namespace mhdbench
