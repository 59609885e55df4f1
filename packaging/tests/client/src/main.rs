fn main() {
    println!("core {}", if client::client_works() { "works" } else { "fails" });
}
