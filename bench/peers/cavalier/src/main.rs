//! Times CavalierContours' offset. Reads the jobs that bench/peers.cpp writes, and prints seconds and area for each.
use cavalier_contours::polyline::{PlineSource, PlineSourceMut, Polyline};
use cavalier_contours::shape_algorithms::{Shape, ShapeOffsetOptions};
use std::time::Instant;

fn numbers(text: &str) -> Vec<f64> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

fn polyline(text: &str) -> Polyline {
    let mut result = Polyline::new_closed();
    for vertex in numbers(text).chunks(3) {
        result.add(vertex[0], vertex[1], vertex[2]);
    }
    result
}

fn main() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let mut parts = line.split(';');
        let head = numbers(parts.next().unwrap());
        let loops: Vec<Polyline> = parts.map(polyline).collect();
        let (mut seconds, mut area) = (f64::INFINITY, 0.0);
        for _ in 0..head[2] as usize {
            let given = loops.clone();
            let start = Instant::now();
            // Its positive side is the left, which is the inside.
            let result = Shape::from_plines(given).parallel_offset(-head[0], &ShapeOffsetOptions::new());
            seconds = seconds.min(start.elapsed().as_secs_f64());
            area = result.ccw_plines.iter().chain(&result.cw_plines).map(|each| each.polyline.area()).sum();
        }
        println!("{seconds} {area}");
    }
}
