"""The formulas that the paper prints, transcribed as they stand.

A subscript i + 1 is spelled ip1 and N − 1 is Nm1; A*_i is Astar_i. A tuple is in the paper's order.
"""

PRINTED: dict[str, str | tuple[str, ...]] = {
    # Theorem 3.1 and (3.3)
    "A_i": "y_i - alpha_i*y_1",
    "B_i": "(r_i*y_i + h_i*d_i) - alpha_i*(r_i*y_1 + d_1*(x_N - x_1))",
    "C_i": "(r_i*y_ip1 - h_i*d_ip1) - alpha_i*(r_i*y_N - d_N*(x_N - x_1))",
    "D_i": "y_ip1 - alpha_i*y_N",
    "P_i": "A_i*(1 - theta)**3 + B_i*theta*(1 - theta)**2 + C_i*theta**2*(1 - theta)"
    " + D_i*theta**3",
    "Q_i": "1 + (r_i - 3)*theta*(1 - theta)",
    # (3.2), with S1 for S′(x) and R1 for R_i′(x)
    "3.2": "(alpha_i*S1 + R1)/a_i",
    # Remark 3.1 and (3.4), without the term α_i S(x)
    "E_i": "theta*(1 - theta)*h_i*((2*theta - 1)*Delta_i + (1 - theta)*d_i - theta*d_ip1)"
    "/(1 + (r_i - 3)*theta*(1 - theta))",
    "F_i": "theta*(1 - theta)*((2*theta - 1)*(y_N - y_1) + (1 - theta)*(x_N - x_1)*d_1"
    " - theta*(x_N - x_1)*d_N)/(1 + (r_i - 3)*theta*(1 - theta))",
    "3.4": "((1 - theta)*y_i + theta*y_ip1 + E_i) - alpha_i*((1 - theta)*y_1 + theta*y_N + F_i)",
    # Remark 3.2
    "3.5": "(y_i*(1 - theta)**3 + (r_i*y_i + h_i*d_i)*theta*(1 - theta)**2"
    " + (r_i*y_ip1 - h_i*d_ip1)*theta**2*(1 - theta) + y_ip1*theta**3)"
    "/(1 + (r_i - 3)*theta*(1 - theta))",
    "3.6": "(y_i*(1 - phi)**3 + (r_i*y_i + h_i*d_i)*phi*(1 - phi)**2"
    " + (r_i*y_ip1 - h_i*d_ip1)*phi**2*(1 - phi) + y_ip1*phi**3)/(1 + (r_i - 3)*phi*(1 - phi))",
    "phi": "(x - x_i)/h_i",
    # (4.1)
    "4.1": "alpha_i/a_i*S1 + (T_i*theta**4 + S_i*theta**3*(1 - theta)"
    " + U_i*theta**2*(1 - theta)**2 + V_i*theta*(1 - theta)**3 + W_i*(1 - theta)**4)"
    "/(1 + (r_i - 3)*theta*(1 - theta))**2",
    "T_i": "d_ip1 - alpha_i/h_i*(x_N - x_1)*d_N",
    "S_i": "2*(r_i*Delta_i - d_i) - 2*alpha_i/h_i*(r_i*(y_N - y_1) - d_1*(x_N - x_1))",
    "U_i": "(r_i**2 + 3)*Delta_i - r_i*(d_i + d_ip1)"
    " - alpha_i/h_i*((r_i**2 + 3)*(y_N - y_1) - r_i*(x_N - x_1)*(d_1 + d_N))",
    "V_i": "2*(r_i*Delta_i - d_ip1) - 2*alpha_i/h_i*(r_i*(y_N - y_1) - d_N*(x_N - x_1))",
    "W_i": "d_i - alpha_i/h_i*(x_N - x_1)*d_1",
    # Remark 4.3: (4.11), and P_i and Q_i of (4.12)
    "4.11": "1 + (h_i*(d_i + d_ip1) - alpha_i*(x_N - x_1)*(d_1 + d_N))"
    "/(h_i*Delta_i - alpha_i*(y_N - y_1))",
    "4.12": (
        "(y_ip1 - alpha_i*y_N)*Delta_i*theta**2 + beta_i*((y_i*d_ip1 + y_ip1*d_i)*a_i"
        " - alpha_i*(y_ip1*d_1 + y_i*d_N + a_i*(y_N*d_i + y_1*d_ip1))"
        " + alpha_i**2*(y_N*d_1 + y_1*d_N))*theta*(1 - theta)"
        " + (y_i - alpha_i*y_1)*Delta_i*(1 - theta)**2",
        "Delta_i*theta**2 + beta_i*(a_i*(d_i + d_ip1) - alpha_i*(d_1 + d_N))*theta*(1 - theta)"
        " + Delta_i*(1 - theta)**2",
    ),
    "beta_i": "Delta_i*(x_N - x_1)/((y_ip1 - y_i) - alpha_i*(y_N - y_1))",
    # (4.15), with S2 for S″(x)
    "4.15": "alpha_i/a_i**2*S2 + 2*(Astar_i*theta**3 + Bstar_i*theta**2*(1 - theta)"
    " + Cstar_i*theta*(1 - theta)**2 + Dstar_i*(1 - theta)**3)"
    "/(h_i*(1 + (r_i - 3)*theta*(1 - theta))**3)",
    "Astar_i": "r_i*(d_ip1 - Delta_i) + d_i - d_ip1"
    " - alpha_i/h_i*(r_i*(d_N*(x_N - x_1) - (y_N - y_1)) + (x_N - x_1)*(d_1 - d_N))",
    "Bstar_i": "3*(d_ip1 - Delta_i) - 3*alpha_i/h_i*(d_N*(x_N - x_1) - (y_N - y_1))",
    "Cstar_i": "3*(Delta_i - d_i) - 3*alpha_i/h_i*((y_N - y_1) - d_1*(x_N - x_1))",
    "Dstar_i": "r_i*(Delta_i - d_i) + d_i - d_ip1"
    " - alpha_i/h_i*(r_i*((y_N - y_1) - d_1*(x_N - x_1)) + (x_N - x_1)*(d_1 - d_N))",
    # (4.16): S″ to the right of x_1 and of x_j, and to the left of x_N. Each line has one index, 1,
    # j or N − 1, which is spelled i here; S2_1 is the value of the first line.
    "4.16": (
        "2*Dstar_i/h_i*(1 - alpha_i/a_i**2)**-1",
        "alpha_i/a_i**2*S2_1 + 2*Dstar_i/h_i",
        "2*Astar_i/h_i*(1 - alpha_i/a_i**2)**-1",
    ),
    # Remark 4.7: (4.21), and (4.22) without the term α_i S(x)
    "4.21": "1 + M_i/m_i + m_i/M_i",
    "4.22": "(1 - theta)*(y_i - alpha_i*y_1) + theta*(y_ip1 - alpha_i*y_N)"
    " - h_i*theta*(1 - theta)*G_i*H_i/(G_i*(1 - theta) + H_i*theta)",
    "G_i": "(d_ip1 - Delta_i) - alpha_i/h_i*(d_N*(x_N - x_1) - (y_N - y_1))",
    "H_i": "(Delta_i - d_i) - alpha_i/h_i*((y_N - y_1) - d_1*(x_N - x_1))",
    # Section 6: d_1, d_i and d_N by the arithmetic mean method
    "slopes": (
        "(1 + h_1/h_2)*Delta_1 - h_1/h_2*Delta_31",
        "(h_i*Delta_im1 + h_im1*Delta_i)/(h_im1 + h_i)",
        "(1 + h_Nm1/h_Nm2)*Delta_Nm1 - h_Nm1/h_Nm2*Delta_NNm2",
    ),
    "Delta_31": "(y_3 - y_1)/(x_3 - x_1)",
    "Delta_NNm2": "(y_N - y_Nm2)/(x_N - x_Nm2)",
}
