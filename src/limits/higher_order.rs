//! Higher-order matching, and the methods for Boolean terms.
