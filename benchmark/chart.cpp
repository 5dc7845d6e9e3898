#include "chart.h"

#include <algorithm>
#include <fstream>
#include <stdexcept>

#include "table.h"

namespace oscula::bench {
namespace {

constexpr double chart_width = 860;
constexpr double labels_width = 350;
constexpr double axis_width = 460;
constexpr double first_row = 56;
constexpr double row_height = 24;
constexpr const char* light = "#9ecae1";
constexpr const char* dark = "#08519c";

class Chart {
 public:
  Chart(std::ostream& out, const std::vector<Speed>& speeds) : out_(out) {
    for (const Speed& speed : speeds) {
      for (const double ratio : {speed.one_thread, speed.all_threads}) {
        if (!std::isfinite(ratio)) continue;
        low_ = std::min(low_, std::log10(ratio));
        high_ = std::max(high_, std::log10(ratio));
      }
    }
  }

  void rectangle(double x, double y, double width, double height, const char* colour) {
    out_ << "<rect x='" << fixed(x, 1) << "' y='" << y << "' width='" << fixed(width, 1)
         << "' height='" << height << "' fill='" << colour << "'/>\n";
  }

  void text(double x, double y, const char* anchor, const std::string& words) {
    out_ << "<text x='" << fixed(x, 1) << "' y='" << y << "' text-anchor='" << anchor << "'>";
    for (const char c : words) out_ << (c == '<' ? "&lt;" : c == '&' ? "&amp;" : std::string{c});
    out_ << "</text>\n";
  }

  void grid(double bottom) {
    for (int power = static_cast<int>(std::ceil(low_)); power <= high_; ++power) {
      const double ratio = std::pow(10.0, power);
      rectangle(x_of(ratio), first_row, 1, bottom - first_row, power == 0 ? "black" : "#ccc");
      text(x_of(ratio), first_row - 6, "middle", fixed(ratio, std::max(0, -power)) + "×");
    }
  }

  void row(double y, const Speed& speed) {
    text(labels_width - 10, y + 16, "end", speed.work + " (" + speed.peer + ')');
    bar(y + 4, speed.one_thread, light);
    bar(y + 12, speed.all_threads, dark);
    const double end = std::fmax(1, std::fmax(speed.one_thread, speed.all_threads));
    text(x_of(end) + 5, y + 19, "start", fixed(speed.all_threads, speed.all_threads < 10 ? 1 : 0));
  }

 private:
  double x_of(double ratio) const {
    return labels_width + axis_width * (std::log10(ratio) - low_) / (high_ - low_);
  }

  void bar(double y, double ratio, const char* colour) {
    if (!std::isfinite(ratio)) return;
    rectangle(x_of(std::min(1.0, ratio)), y, std::abs(x_of(ratio) - x_of(1)), 8, colour);
  }

  std::ostream& out_;
  // The ends of the axis, as powers of ten.
  double low_ = 0;
  double high_ = 1;
};

}  // namespace

void write_chart(const std::filesystem::path& file, const std::vector<Speed>& speeds) {
  const double height = first_row + row_height * static_cast<double>(speeds.size()) + 8;
  std::ofstream out(file);
  out << "<svg xmlns='http://www.w3.org/2000/svg' width='" << chart_width << "' height='" << height
      << "' font-family='sans-serif' font-size='12'>\n";
  Chart chart(out, speeds);
  chart.rectangle(0, 0, chart_width, height, "white");
  chart.text(labels_width - 10, 22, "end", "Times as fast as the fastest peer");
  chart.rectangle(labels_width, 14, 24, 8, light);
  chart.text(labels_width + 30, 22, "start", "one thread");
  chart.rectangle(labels_width + 120, 14, 24, 8, dark);
  chart.text(labels_width + 150, 22, "start", "all threads");
  chart.grid(height - 8);
  for (std::size_t i = 0; i < speeds.size(); ++i) {
    chart.row(first_row + row_height * static_cast<double>(i), speeds[i]);
  }
  if (!(out << "</svg>\n" << std::flush)) throw std::runtime_error("cannot write " + file.string());
}

}  // namespace oscula::bench
