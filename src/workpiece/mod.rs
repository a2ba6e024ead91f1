//! The feature workpiece: it tells errors that stay (quasi-static) from those that come with motion (dynamic).

pub mod files;
pub mod measurements;
pub mod model;
pub mod piece;
pub mod separate;
pub mod virtual_shop;
