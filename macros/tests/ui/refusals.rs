use starchain_macros::power;

#[power(5, 7 / 2)]
fn inexact(x: u8) -> [u8; 2];

#[power(9^9^9^9)]
fn huge(x: u8) -> u8;

#[power(5, shape = "round")]
fn no_such_shape(x: u8) -> u8;

#[power(5, sqaure = square)]
fn no_such_option(x: u8) -> u8;

#[power(5, shape = methods, mul = "mul(); drop")]
fn code_as_a_name(x: u8) -> u8;

#[power(5, square_n = pow2k, unroll)]
fn at_odds(x: u8) -> u8;

#[power(5, from = "five.acc", effort = deep)]
fn nothing_to_steer(x: u8) -> u8;

#[power(5)]
const fn overloaded(x: u8) -> u8;

#[power(5)]
fn two_bases(x: u8, y: u8) -> u8;

#[power(5)]
fn has_a_body(x: u8) -> u8 { x }

#[power(5, mul = "{a} * {c}")]
fn no_such_operand(x: u8) -> u8;

#[power(5, square = sqare)]
fn misspelt(x: u8) -> u8;

#[starchain_macros::sqrt(561)]
fn composite(x: u8) -> Option<u8>;

#[starchain_macros::sqrt(101, from = "root.acc", effort = deep)]
fn idle_effort(x: u8) -> Option<u8>;

fn main() {
    inexact(huge(1));
}
