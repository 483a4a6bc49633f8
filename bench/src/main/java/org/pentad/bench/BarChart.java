package org.pentad.bench;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Draws each emulator's rate on each workload, as a multiple of GXemul's. */
final class BarChart {
    private static final List<String> COLOURS = List.of("#9aa0a6", "#1a73e8", "#f29900");
    private static final int WIDTH = 720;
    private static final int LEFT = 90;
    private static final int TOP = 40;
    private static final int BAR = 13;
    private static final int LONGEST_BAR = 570;
    private static final int LEGEND_STEP = 170;

    private BarChart() {}

    static String draw(Map<String, Map<Peer, Double>> ratios, List<Peer> designs) {
        double most = ratios.values().stream()
                .flatMap(row -> designs.stream().map(row::get))
                .mapToDouble(Double::doubleValue)
                .max()
                .orElseThrow();
        int height = TOP + ratios.size() * (designs.size() + 1) * BAR;
        StringBuilder svg = new StringBuilder(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>\n"
                        .formatted(WIDTH, height));
        svg.append("<rect width='100%' height='100%' fill='white'/>\n");
        for (int i = 0; i < designs.size(); i++) {
            svg.append(bar(LEFT + i * LEGEND_STEP, BAR, BAR, i, designs.get(i).title));
        }
        int y = TOP;
        for (Map.Entry<String, Map<Peer, Double>> row : ratios.entrySet()) {
            svg.append("<text x='%d' y='%d' text-anchor='end'>%s</text>\n"
                    .formatted(LEFT - 8, y + 2 * BAR - 2, row.getKey()));
            for (int i = 0; i < designs.size(); i++, y += BAR) {
                double ratio = Objects.requireNonNull(row.getValue().get(designs.get(i)));
                svg.append(bar(LEFT, y, (int) (LONGEST_BAR * ratio / most), i, "%.2f".formatted(ratio)));
            }
            y += BAR;
        }
        return svg.append("</svg>\n").toString();
    }

    private static String bar(int x, int y, int length, int colour, String label) {
        return "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/><text x='%d' y='%d'>%s</text>\n"
                .formatted(x, y, length, BAR - 1, COLOURS.get(colour), x + length + 4, y + BAR - 2, label);
    }
}
