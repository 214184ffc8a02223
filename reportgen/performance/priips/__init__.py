"""PRIIPs of category 2: Regulation 2017/653 as amended by 2021/2268."""
