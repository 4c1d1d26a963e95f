// A host written in C++: it hands over a mesh of its own as bulk arrays, shows progress, and cancels a run
// that its user has no patience for. The model is the corner-loaded plate of docs/verification.md.
#include <sfem/sfem.h>

#include <cstdio>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <vector>

namespace {

template <typename T> using Handle = std::unique_ptr<T, void (*)(T *)>;

class Library {
  public:
    Library() {
        sfem_context *made = nullptr;
        if (sfem_context_create(&made) != SFEM_OK)
            throw std::bad_alloc();
        context.reset(made);
    }

    [[nodiscard]] sfem_context *get() const { return context.get(); }

    void check(sfem_status status) const {
        if (status != SFEM_OK)
            throw std::runtime_error(sfem_context_get_error(get()));
    }

    template <typename T, typename Create, typename... Arguments>
    Handle<T> make(void (*destroy)(T *), Create create, Arguments... arguments) const {
        T *made = nullptr;
        check(create(arguments..., &made));
        return {made, destroy};
    }

  private:
    Handle<sfem_context> context{nullptr, sfem_context_destroy};
};

struct Mesh {
    std::vector<double> coordinates;
    std::vector<int64_t> nodes, elements, corners, left_edge, bottom_edge;
};

Mesh square(double side, int64_t divisions) {
    Mesh mesh;
    const double step = side / static_cast<double>(divisions);
    for (int64_t row = 0, id = 1; row <= divisions; row++)
        for (int64_t column = 0; column <= divisions; column++, id++) {
            mesh.nodes.push_back(id);
            mesh.coordinates.insert(mesh.coordinates.end(),
                                    {step * static_cast<double>(column), step * static_cast<double>(row), 0});
            if (column == 0)
                mesh.left_edge.push_back(id);
            if (row == 0)
                mesh.bottom_edge.push_back(id);
            if (row < divisions && column < divisions)
                mesh.corners.insert(mesh.corners.end(), {id, id + 1, id + divisions + 2, id + divisions + 1});
        }
    mesh.elements.resize(mesh.corners.size() / 4);
    std::iota(mesh.elements.begin(), mesh.elements.end(), 1);
    return mesh;
}

int64_t count(const std::vector<int64_t> &ids) { return static_cast<int64_t>(ids.size()); }

void add_randomness(const Library &library, sfem_problem *problem) {
    const auto with_scatter = [&](const char *family, double mean) {
        return library.make(sfem_distribution_destroy, sfem_distribution_create_from_moments, library.get(),
                            family, mean, 0.1 * mean);
    };
    library.check(sfem_problem_add_variable(problem, "Px", with_scatter("normal", 4000).get()));
    library.check(sfem_problem_add_variable(problem, "Py", with_scatter("normal", 1000).get()));
    const auto modulus = library.make(sfem_field_destroy, sfem_field_create,
                                      with_scatter("lognormal", 1e6).get(), "gaussian", 4.0);
    library.check(sfem_problem_add_field(problem, "E", modulus.get()));
}

void add_model(const Library &library, const Mesh &mesh, sfem_problem *problem) {
    sfem_model *model = nullptr;
    const int64_t corner = mesh.nodes.back();
    library.check(sfem_problem_get_model(problem, &model));
    library.check(sfem_model_add_nodes(model, count(mesh.nodes), mesh.nodes.data(), mesh.coordinates.data()));
    library.check(sfem_model_add_elements(model, "sheet", "quad4", count(mesh.elements), mesh.elements.data(),
                                          mesh.corners.data()));
    library.check(sfem_model_set_property(model, "sheet", "E", 1, "E"));
    library.check(sfem_model_set_property(model, "sheet", "nu", 0.2, nullptr));
    library.check(sfem_model_set_property(model, "sheet", "t", 1, nullptr));
    library.check(
        sfem_model_add_support(model, count(mesh.left_edge), mesh.left_edge.data(), SFEM_UX, 0, nullptr));
    library.check(
        sfem_model_add_support(model, count(mesh.bottom_edge), mesh.bottom_edge.data(), SFEM_UY, 0, nullptr));
    library.check(sfem_model_add_nodal_load(model, 1, &corner, SFEM_UX, 1, "Px"));
    library.check(sfem_model_add_nodal_load(model, 1, &corner, SFEM_UY, 1, "Py"));
    library.check(sfem_model_add_displacement_response(model, "corner", corner, SFEM_UX));
}

// Stands for a dialogue with a progress bar and a Cancel button.
struct Dialogue {
    int64_t patience;

    // No exception may pass through the library.
    static int32_t update(void *user, const char *stage, double fraction, int64_t evaluations) noexcept {
        if (fraction >= 0)
            std::printf("  %s: %.4f%% done\n", stage, 100 * fraction);
        return evaluations > static_cast<Dialogue *>(user)->patience ? -1 : 0;
    }
};

void run(const Library &library, const sfem_problem *problem, const sfem_analysis *analysis) {
    sfem_results *made = nullptr;
    const sfem_status status = sfem_problem_run(problem, analysis, &made);
    const Handle<sfem_results> results(made, sfem_results_destroy);
    if (status != SFEM_CANCELLED || !results)
        library.check(status);
    const sfem_result *result = nullptr;
    int32_t converged = 0;
    const char *message = nullptr;
    double beta = 0, evaluations = 0;
    library.check(sfem_results_get(results.get(), 0, &result));
    library.check(sfem_result_get_convergence(result, &converged, &message));
    library.check(sfem_result_get_number(result, SFEM_BETA, &beta));
    library.check(sfem_result_get_number(result, SFEM_EVALUATIONS, &evaluations));
    std::printf("beta %.5f from %.0f evaluations: %s\n", beta, evaluations, converged != 0 ? "ok" : message);
}

} // namespace

int main() try {
    const Library library;
    const auto problem = library.make(sfem_problem_destroy, sfem_problem_create, library.get());
    add_randomness(library, problem.get());
    add_model(library, square(16, 8), problem.get());
    library.check(sfem_problem_add_limit_state(problem.get(), "stretch", "0.03 - corner"));

    const auto analysis = library.make(sfem_analysis_destroy, sfem_analysis_create, library.get());
    library.check(sfem_analysis_set_method(analysis.get(), "form"));
    run(library, problem.get(), analysis.get());

    Dialogue dialogue{20000};
    library.check(sfem_context_set_progress(library.get(), Dialogue::update, &dialogue));
    library.check(sfem_analysis_set_method(analysis.get(), "mc"));
    library.check(sfem_analysis_set_samples(analysis.get(), 1000000000));
    run(library, problem.get(), analysis.get());
    return 0;
} catch (const std::exception &failure) {
    (void)std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
