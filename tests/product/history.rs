use crate::shop::Shop;

fn run(shop: &Shop, feed: u32, lag: f64, status: i32) -> serde_json::Value {
    let place = "--machine mill --origin 100,100,-300 --tool-length 50 --force";
    shop.json(&format!("generate circle {place} --feed {feed}"), 0);
    shop.json(&format!("simulate TT_CIRCLE.MPF {place} --lag Y={lag} --interval 8 --trace t.xml"), 0);
    shop.json("evaluate t.xml --job TT_CIRCLE.job.toml --save", status)
}

#[test]
fn results_are_compared_within_their_series_and_outlive_their_traces() {
    let shop = Shop::new();
    shop.json("machine new Mill --type three-axis --numbers 1,2,3 --encoders 2,2,1 --x 0,800 --y 0,500 --z -450,0", 0);
    let first = run(&shop, 3000, 8.4, 0)["id"].clone();
    shop.json(&format!("history baseline {first}"), 0);
    assert!(run(&shop, 2000, 8.4, 0)["comparison"].as_str().unwrap().contains("No baseline"));
    shop.refuses(&format!("history compare {first} last"), "same machine, path, feed");
    assert!(run(&shop, 3000, 8.8, 0)["comparison"].as_str().unwrap().contains(" um; Y lag ms changed most, by +0.40"));
    assert!(run(&shop, 3000, 9.2, 0)["warnings"].to_string().contains("drifts towards"));
    assert_eq!(shop.json("history trend last", 1)["results"].as_array().unwrap().len(), 3);
    assert!(run(&shop, 3000, 11.0, 1)["diagnosis"]["text"].as_str().unwrap().contains("X +3.00"));
    assert!(run(&shop, 3000, 11.0, 1)["diagnosis"]["text"].as_str().unwrap().contains("have not changed"));

    std::fs::remove_file(shop.path("t.xml")).unwrap();
    shop.write(&format!(".home/history/{}.result.toml", first.as_str().unwrap()), "format = 1\nid = ");
    let list = shop.json("history list --machine mill", 0);
    assert_eq!((list["results"].as_array().unwrap().len(), list["warnings"].as_array().unwrap().len()), (5, 1));
    shop.json("history note last <script>&\x1b", 0);
    shop.json("report last --html r.html --svg plots --csv s.csv", 0);
    let page = shop.read("r.html");
    assert!(
        ["NO-GO", "SIMULATED", "SHA-256", "cannot see", "&lt;script&gt;&amp;<", "<svg"]
            .iter()
            .all(|part| page.contains(part))
    );
    assert!(
        shop.read("s.csv").contains("CCW,SIMULATED") && std::fs::read_dir(shop.path("plots")).unwrap().count() >= 4
    );
    shop.refuses("report last --html r.html", "exists");
}

#[test]
fn a_history_that_cannot_be_written_does_not_cost_the_verdict() {
    let shop = Shop::new();
    shop.write(".home/history", "not a folder");
    assert!(
        shop.json("evaluate samples/circle-slow-y.csv --machine three-axis --save", 1)["warnings"]
            .to_string()
            .contains("not saved")
    );
}

#[test]
fn two_instances_at_once_keep_every_result() {
    let shop = Shop::new();
    let start = |_| {
        shop.command("evaluate samples/circle-slow-y.csv --machine three-axis --save")
            .stdout(std::process::Stdio::null())
            .spawn()
            .unwrap()
    };
    (0..6)
        .map(start)
        .collect::<Vec<_>>()
        .iter_mut()
        .for_each(|child| assert_eq!(child.wait().unwrap().code(), Some(1)));
    assert_eq!(shop.json("history machines", 0)["machines"]["Three linear axes"]["results"], 6);
}
